import type * as vscode from 'vscode';
import { registerAdvice } from './advice';
import { Checker } from './checker';
import { registerNavigation } from './navigation';
import { Programs } from './programs';
import { registerQuickFixes } from './quick-fixes';
import { showCostInStatusBar } from './status';
import { registerStructure } from './structure';

export function startFeatures(): vscode.Disposable[] {
  const programs = new Programs();
  const checker = new Checker(programs);
  return [
    programs,
    checker,
    ...showCostInStatusBar(programs, checker),
    ...registerNavigation(programs),
    ...registerStructure(programs),
    ...registerAdvice(programs),
    registerQuickFixes(programs),
  ];
}
