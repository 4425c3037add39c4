// From a file to the plan that builds its program. Build files are read as evidence, and never run.
//
//   findPlans('/work/CONOUT.MAC', { files, root, build })     one plan, or several for the user to choose from

export { describeChoices, describePlan, type Choice } from './describe';
export { findPlans, planAlone } from './find';
export { answerFor, mainOf } from './plan';
export * from './types';
