import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, Failure } from './failure.ts';

export const LOCK_FILE = 'writeset.lock';

const held = new Set<string>();

/** Keeps other processes out of a folder, and returns the release. A dead process's lock is taken over. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, LOCK_FILE);
  if (!create(file)) {
    // Only one process at a time may judge a lock stale, or it could remove the lock that another has just made.
    const takeover = `${file}.takeover`;
    if (!create(takeover)) removeIfStale(takeover, folder);
    else {
      try {
        removeIfStale(file, folder);
      } finally {
        rmSync(takeover, { force: true });
      }
    }
    return lockFolder(folder);
  }

  const release = () => {
    process.off('exit', release);
    if (held.delete(file)) rmSync(file, { force: true });
  };
  held.add(file);
  process.on('exit', release);
  return release;
}

/** A link appears whole, so nobody reads a lock that has no process id in it yet. */
function create(file: string): boolean {
  const draft = `${file}.${process.pid}`;
  try {
    writeFileSync(draft, String(process.pid));
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function removeIfStale(file: string, folder: string): void {
  let pid: number;
  try {
    pid = Number(readFileSync(file, 'utf8'));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return;
    throw error;
  }
  // A restarted container gives its first process the id of the one before.
  if (pid === process.pid ? held.has(file) : isRunning(pid)) {
    throw new Failure(`Process ${pid} is using the database in ${folder}. Stop it, or delete ${file} if it is gone.`);
  }
  rmSync(file, { force: true });
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
