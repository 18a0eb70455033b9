import { type ChildProcess, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface Program {
  readonly process: ChildProcess;
  /** All that it has printed, on both streams. */
  readonly output: string;
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  /** Waits for matching output. Fails if the program ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export interface ProgramOptions {
  cwd?: string;
  env?: Record<string, string>;
}

export function startProgram(command: string, args: string[], { cwd = ROOT, env }: ProgramOptions = {}): Program {
  // A developer's own DATABASE_URL, from the shell or from a file, must never be written to.
  const child = spawn(command, args, { cwd, env: { ...process.env, DATABASE_URL: '', ...env }, stdio: 'pipe' });
  child.stdin.end();
  let output = '';
  const collect = (text: string) => {
    output += text;
  };
  const streams = [child.stdout, child.stderr];
  for (const stream of streams) stream.setEncoding('utf8').on('data', collect);
  const exited = new Promise<number | null>((resolve, reject) => child.once('close', resolve).once('error', reject));
  return {
    process: child,
    get output() {
      return output;
    },
    exited,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(output);
          if (match) resolve(match);
        };
        for (const stream of streams) stream.on('data', look);
        look();
        exited.then(() => reject(new Error(`It ended without printing ${pattern}:\n${output}`)), reject);
      }),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

/** The output of a program that must succeed. */
export async function runProgram(command: string, args: string[], options?: ProgramOptions): Promise<string> {
  const program = startProgram(command, args, options);
  if ((await program.exited) !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${program.output}`);
  return program.output;
}

/** Runs one of the project's TypeScript files. */
export function startScript(path: string, env?: Record<string, string>): Program {
  return startProgram(process.execPath, ['--import', 'tsx', path], { env });
}
