import assert from 'node:assert/strict';
import { prompt } from '../utilities/rig';

describe('a command that names a source with no program', () => {
  const files = { 'HELLO.ASM': '', 'GAME.Z80': '' };

  it('tells a person how to build it', () => {
    const { output } = prompt(files, { interactive: true });
    assert.match(output('hello there'), /^HELLO\?\nHELLO\.ASM has not been built[^]*MAC HELLO and then HEXCOM HELLO/);
    assert.match(output('a:game.com'), /GAME\.Z80 has not been built\.\n.*cpmplus build.*$/);
    for (const command of ['other', 'b:hello', 'hello.sub']) assert.match(output(command), /^\S+\?$/);
  });

  it("leaves a pipe's bytes as CP/M's own, and gives a notice", () => {
    const { output, heard } = prompt(files);
    assert.equal(output('hello'), 'HELLO?');
    assert.match(heard.notices.join(), /^HELLO\.ASM has not been built/);
  });
});
