import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { type CpuProfile, inRealTime } from '../../debug/profile/cpu-profile';
import { describeTime, grouped, share } from '../../debug/profile/table';
import { writeOutputs } from '../../host/files/outputs';
import type { Heat, LineHeat } from './heat';

const SHARE_WIDTH = '100.0%'.length;

/**
 * Shows a .cpuprofile that the adapter has just written: beside the source lines, and in the editor's viewer,
 * which is given a copy in `storage` with real times.
 */
export async function showProfile(file: string, heat: Heat, storage: vscode.Uri): Promise<void> {
  const profile: CpuProfile = JSON.parse(fs.readFileSync(file, 'utf8'));
  const { nodes, endTime: total } = profile;
  const lines = nodes.flatMap(({ callFrame: { url }, positionTicks = [] }) =>
    positionTicks.map((one) => ({ url, ...one })),
  );
  const costliest = lines.reduce((most, { ticks }) => Math.max(most, ticks), 0);
  const files = new Map<string, Map<number, LineHeat>>();
  for (const { url, line, ticks } of lines) {
    const key = vscode.Uri.parse(url).toString();
    const label = `${grouped(ticks)} ${share(ticks, total).padStart(SHARE_WIDTH)}`;
    files.set(key, (files.get(key) ?? new Map()).set(line, { label, intensity: ticks / costliest }));
  }
  heat.show(files, describeTime(total));

  const copy = path.join(storage.fsPath, 'Executive.cpuprofile');
  const uri = vscode.Uri.file(writeOutputs([{ file: copy, bytes: JSON.stringify(inRealTime(profile)) }])[0]);
  // The viewer reads its file only when it opens.
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const stale = tabs.filter(({ input }) => input instanceof vscode.TabInputCustom && input.uri.path === uri.path);
  await vscode.window.tabGroups.close(stale, true);
  await vscode.commands.executeCommand('vscode.open', uri, {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}
