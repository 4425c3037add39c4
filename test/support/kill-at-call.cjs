// For `node --require`: the process kills itself just before its Nth call that changes a file, N being KILL_AT_CALL.
const fs = module.require('node:fs');

let left = Number(process.env.KILL_AT_CALL);
for (const name of ['write', 'writeFile', 'ftruncate', 'rename', 'link', 'rm', 'mkdir', 'chmod']) {
  const call = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    if (--left === 0) process.kill(process.pid, 'SIGKILL');
    return call(...args);
  };
}
