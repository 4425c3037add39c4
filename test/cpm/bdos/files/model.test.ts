// Random sequences of file calls, against a model in which a file is a map from record numbers to one byte.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Volume } from '../../../../src/disk/volume';
import { folderDrive, hostFiles, imageFiles, mount, newImage } from '../../../host/disk/support';
import { seeded } from '../../../support/seeded';
import { caller, DMA, ERROR, FAILED } from './rig';

const READ_ONLY = 9;
const END_OF_FILE = 1;
const NO_EXTENT = 4;

const name = fc.constantFrom('A', 'B.DAT', 'C.$$$');
/** Near the start, and where extents, directory entries and modules end. */
const record = fc.tuple(fc.constantFrom(0, 0, 120, 250, 1016, 4090), fc.nat(12)).map(([base, more]) => base + more);
const count = fc.constantFrom(1, 1, 2, 9, 128);
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), name, ...fields });
const steps = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: step('make') },
    { weight: 3, arbitrary: step('write', { count }) },
    { weight: 3, arbitrary: step('writeAt', { record, count, zeroFill: fc.boolean() }) },
    { weight: 2, arbitrary: step('read', { count }) },
    { weight: 2, arbitrary: step('readAt', { record }) },
    step('open'),
    step('size'),
    step('delete'),
    step('rename', { to: name }),
    step('truncate', { record }),
    step('protect', { on: fc.boolean() }),
    step('user', { user: fc.nat(1) }),
    step('reset'),
  ),
  { minLength: 10, maxLength: 40 },
);

/** Each method makes one kind of call, checks its result, and follows it in the model. */
class Run {
  /** By host path: `records`, `size`, `readOnly`, and while the file is open its `fcb` and `position`. */
  files = new Map();
  area = '';
  serial = 0;

  constructor(rig) {
    this.rig = rig;
  }

  make({ name }, file) {
    const fcb = this.rig.fcb(name);
    assert.equal(fcb.call('F_MAKE'), file ? ERROR.exists : 0);
    if (!file) this.files.set(this.area + name, { records: new Map(), size: 0, readOnly: false, fcb, position: 0 });
  }

  open({ name }, file) {
    this.close(file);
    const fcb = this.rig.fcb(name);
    assert.equal(fcb.call('F_OPEN'), file ? 0 : FAILED);
    if (file) Object.assign(file, { fcb, position: 0 });
  }

  close(file) {
    if (!file?.fcb) return;
    assert.equal(file.fcb.call('F_CLOSE'), 0);
    file.fcb = undefined;
  }

  write({ count }, file) {
    if (file?.fcb && this.put(file, file.position, count, () => file.fcb.call('F_WRITE'))) file.position += count;
  }

  writeAt({ record, count, zeroFill }, file) {
    const call = () => file.fcb.call(zeroFill ? 'F_WRITEZF' : 'F_WRITERAND', record);
    if (file?.fcb && this.put(file, record, count, call)) file.position = record + count - 1;
  }

  put(file, first, count, call) {
    const fills = Array.from({ length: count }, () => (this.serial++ % 200) + 32);
    fills.forEach((fill, i) => this.rig.memory.visible.fill(fill, DMA + i * 128, DMA + (i + 1) * 128));
    this.rig.bdos('F_MULTISEC', count);
    assert.equal(call(), file.readOnly ? ERROR.readOnlyFile : 0);
    if (file.readOnly) return false;
    fills.forEach((fill, i) => file.records.set(first + i, fill));
    file.size = Math.max(file.size, first + count);
    return true;
  }

  read({ count }, file) {
    if (!file?.fcb) return;
    let expected = 0;
    while (expected < count && file.records.has(file.position + expected)) expected++;
    if (expected < count && file.position + expected < file.size) return; // What a hole gives depends on the block size.
    this.rig.bdos('F_MULTISEC', count);
    assert.equal(file.fcb.call('F_READ'), expected === count ? 0 : (expected << 8) | END_OF_FILE);
    this.checkDma(file, file.position, expected);
    file.position += expected;
  }

  readAt({ name, record }, file) {
    if (!file?.fcb) return;
    this.rig.bdos('F_MULTISEC', 1);
    const result = file.fcb.call('F_READRAND', record);
    if (file.records.has(record)) {
      assert.equal(result, 0);
      this.checkDma(file, record, 1);
      file.position = record;
    } else {
      assert.ok([END_OF_FILE, NO_EXTENT].includes(result) || (result === 0 && record < file.size), `gave ${result}`);
      this.open({ name }, file);
    }
  }

  checkDma(file, first, count) {
    const fills = Array.from({ length: count }, (_, i) => String.fromCharCode(file.records.get(first + i)).repeat(128));
    assert.equal(this.rig.dma(count * 128), fills.join(''));
  }

  size({ name }, file) {
    this.close(file);
    const fcb = this.rig.fcb(name);
    assert.deepEqual([fcb.call('F_SIZE'), fcb.random()], file ? [0, file.size] : [FAILED, 0]);
  }

  /** Makes a call that needs the file to be there and writable. True if it was. */
  change(file, call) {
    this.close(file);
    assert.equal(call(), file ? (file.readOnly ? ERROR.readOnlyFile : 0) : FAILED);
    return file && !file.readOnly;
  }

  delete({ name }, file) {
    if (this.change(file, () => this.rig.fcb(name).call('F_DELETE'))) this.files.delete(this.area + name);
  }

  rename({ name, to }, file) {
    const call = () => this.rig.fcb(name).call('F_RENAME', to);
    if (this.files.has(this.area + to)) assert.equal(call(), ERROR.exists);
    else if (this.change(file, call)) this.files.set(this.area + to, file).delete(this.area + name);
  }

  truncate({ name, record }, file) {
    this.close(file);
    const call = () => this.rig.fcb(name).call('F_TRUNCATE', record);
    if (!file || record >= file.size) assert.equal(call(), FAILED);
    else if (file.records.has(record) && this.change(file, call)) {
      file.size = record + 1;
      file.records = new Map([...file.records].filter(([number]) => number <= record));
    }
  }

  protect({ name, on }, file) {
    this.close(file);
    assert.equal(this.rig.fcb(name, ...(on ? [READ_ONLY] : [])).call('F_ATTRIB'), file ? 0 : FAILED);
    if (file) file.readOnly = on;
    this.open({ name }, file);
  }

  user({ user }) {
    this.closeAll();
    this.rig.bdos('F_USERNUM', user);
    this.area = user === 0 ? '' : `${user}/`;
  }

  reset() {
    this.closeAll();
    this.rig.bdos('DRV_RESET', 1);
  }

  closeAll() {
    for (const file of this.files.values()) this.close(file);
  }
}

/** `drive` gives a new disk, and a way to read what the host has of it once it is closed. */
function followsTheModel(drive, numRuns) {
  const property = fc.property(steps, (list) => {
    const { disk, onHost } = drive();
    const run = new Run(caller([disk]));
    try {
      for (const one of list) run[one.kind](one, run.files.get(run.area + one.name));
      run.closeAll();
      assert.equal(run.rig.freeRecords() * 128, new Volume(disk).freeBytes());
      assert.equal(run.rig.bdos('F_FLUSH'), 0);
    } finally {
      disk.close();
    }
    const found = onHost();
    assert.deepEqual(Object.keys(found).sort(), [...run.files.keys()].sort());
    for (const [path, { records, size }] of run.files) {
      assert.equal(found[path].length, size * 128);
      for (const [number, fill] of records) assert.equal(found[path].charCodeAt(number * 128 + 127), fill);
    }
  });
  fc.assert(property, seeded(numRuns));
}

describe('random sequences of file calls', () => {
  it('do on a folder what the model does', () => {
    followsTheModel(() => {
      const { disk, folder } = folderDrive();
      return { disk, onHost: () => hostFiles(folder) };
    }, 25);
  });

  for (const format of ['z80pack-hd', '8megAltairSIMH']) {
    it(`do on a ${format} image what the model does`, () => {
      followsTheModel(() => {
        const image = newImage('a.img', format);
        const asPaths = ([name, text]) => [name.replace(':', '/'), text];
        const onHost = () => Object.fromEntries(Object.entries(imageFiles(image, format)).map(asPaths));
        return { disk: mount(image, { format }).disk, onHost };
      }, 15);
    });
  }
});
