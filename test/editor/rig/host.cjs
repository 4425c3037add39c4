// The editor loads this into its extension host, to run the tests in ../api. See api-tests.ts for the other end.
/* eslint-disable @typescript-eslint/no-require-imports -- The extension host loads only CommonJS. */
require('tsx/cjs');
const fs = require('node:fs');
const { format } = require('node:util');
const Mocha = require('mocha');
const { runSuite } = require('./suite.ts');

exports.run = async () => {
  const job = JSON.parse(process.env.CPM_TEST_JOB);
  // The editor mixes the console with its own log, and cuts long messages.
  Mocha.reporters.Base.consoleLog = (...args) => fs.appendFileSync(job.report, `${format(...args)}\n`);
  const counts = await runSuite(job, { rootHooks: require('./api.ts').hooks });
  fs.writeFileSync(job.counts, JSON.stringify(counts));
};
