// Activation only registers. Whatever needs the assembler or the machine is imported when it is first used.
import type * as vscode from 'vscode';
import { registerAnalysis } from './analysis/register';
import { registerBuilding } from './build/register';
import { registerCommand } from './commands';
import { registerConsole } from './console/register';
import { registerDebugger } from './debug/register';
import { registerDebugValues } from './debug-values';
import { registerDisks } from './disks/register';
import { registerLanguage } from './language/register';
import { registerProblems } from './problems';

export function activate(context: vscode.ExtensionContext): void {
  registerProblems(context);
  registerConsole(context);
  registerDebugger(context);
  registerDebugValues(context);
  registerBuilding(context);
  registerDisks(context);
  registerLanguage(context);
  registerAnalysis(context);
  registerCommand(context, 'cpm.newProject', async () => (await import('./project/new-project')).newProject(context));
}
