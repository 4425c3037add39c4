import assert from 'node:assert/strict';
import { memoryReader } from '../../src/asm';
import { problemsOf } from '../../src/language/problems';
import { rename } from '../../src/language/rename';
import { linkageOf, Workspace } from '../../src/language/workspace';
import { places } from '../support/editing';

/** `owners` gives the main sources that a file may belong to. Any other file is its own. */
function workspaceOf(files, owners = {}) {
  const workspace = new Workspace({
    reader: () => memoryReader(files),
    requestsFor: (file) => (owners[file] ?? [file]).map((each) => ({ sources: [each] })),
    requestAlone: (file) => ({ sources: [file], format: 'rel' }),
  });
  const problems = (file) => places(problemsOf(workspace.source(file).program).diagnostics);
  return { workspace, problems };
}

describe('a workspace', () => {
  it('checks an included file as part of its program', () => {
    const files = { 'A.ASM': 'n\tequ\t1\n\tinclude\tB.INC\n', 'B.INC': '\tdb\tn\n\tdb\tlost\n' };
    assert.deepEqual(workspaceOf(files, { 'B.INC': ['A.ASM'] }).problems('B.INC'), ['B.INC:2:5']);
  });

  it('lets a library that nothing assembles use names that it does not define', () => {
    const files = { 'A.ASM': '\tif\t0\n\tinclude\tB.INC\n\tendif\n', 'B.INC': '\tdb\tn\n\tmvi\ta\n' };
    assert.deepEqual(workspaceOf(files).problems('B.INC'), ['B.INC:2:7']);
    assert.deepEqual(workspaceOf(files, { 'B.INC': ['A.ASM'] }).problems('B.INC'), ['B.INC:2:7']);
  });

  it('assembles a program again only when one of its files changes or a missing one comes', () => {
    const files = { 'A.ASM': '\tinclude\tB.INC\n\tret\n' };
    const { workspace, problems } = workspaceOf(files);
    const first = workspace.source('A.ASM');
    assert.equal(workspace.forget('OTHER.ASM'), false);
    assert.equal(workspace.source('A.ASM'), first);

    files['B.INC'] = '\tjmp\tlost\n';
    workspace.forget('B.INC', true);
    assert.deepEqual(problems('A.ASM'), ['B.INC:1:6']);
    files['B.INC'] = '\tnop\n';
    workspace.forget('B.INC');
    assert.deepEqual(problems('A.ASM'), []);
  });

  it('renames in every program that includes the definition', () => {
    const user = '\tinclude\tN.INC\n\tdb\tn\n';
    const files = { 'A.ASM': user, 'B.ASM': `${user}k\tequ\t2\n`, 'N.INC': 'n\tequ\t1\n' };
    const { workspace } = workspaceOf(files, { 'N.INC': ['A.ASM', 'B.ASM'] });
    const source = workspace.source('A.ASM');
    const renameTo = (name) => rename(source, { line: 2, column: 5 }, name, workspace.sharing(source, ['N.INC']));
    assert.deepEqual(places(renameTo('j').ranges), ['A.ASM:2:5', 'B.ASM:2:5', 'N.INC:1:1']);
    assert.throws(() => renameTo('k'), /line 3 of B.ASM/);
  });

  it('notices the edits that may move a file to another program', () => {
    const before = linkageOf('\tinclude\tA.INC\n\tnop\n');
    assert.equal(linkageOf('\tinclude\tA.INC\n\tret\t; include this\n'), before);
    for (const line of ['\textrn\tfar', 'far::', '\tcall\tfar##', '\tmaclib\tB'])
      assert.notEqual(linkageOf(`\tinclude\tA.INC\n${line}\n`), before, line);
  });
});
