import { setTimeout as sleep } from 'node:timers/promises';

/** How long anything may take. Only a failure reaches it, so it allows for a very busy machine. */
export const PATIENCE = Number(process.env.CPM_TEST_PATIENCE ?? 60_000);

/** Tries `check` until it does not throw, and returns its result. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
