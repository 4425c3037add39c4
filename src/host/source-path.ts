export { isSourcePath, isTestPath } from '../project/file-kinds';
