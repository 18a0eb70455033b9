/** Something that the user can put right. Its message names the cause and the way out. */
export class Failure extends Error {
  override readonly name = 'Failure';
}

/** Node's and PostgreSQL's errors both carry a `code`. */
export function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : codeOf(error.cause);
}

/** Any error as one line, without the password of a connection string that it quotes. */
export function oneLine(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return oneLine(error.errors[0]);
  return withoutPasswords(error instanceof Error ? error.message : String(error))
    .replace(/\nRequire stack:.*/s, '')
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trim();
}

export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]*:)\S*@/g, '$1***@').replace(/(password=)[^\s&]+/gi, '$1***');
}

/** Runs a program, and turns its failure into one line and exit code 1. `WRITESET_DEBUG` adds the stack traces. */
export async function runMain(main: () => Promise<unknown>): Promise<void> {
  try {
    await main();
  } catch (error) {
    let text = `error: ${oneLine(error)}\n`;
    for (let cause = error; process.env.WRITESET_DEBUG && cause instanceof Error; cause = cause.cause) {
      text += `${withoutPasswords(cause.stack ?? '')}\n`;
    }
    // A half-started program may hold sockets open, so it would not end by itself.
    process.stderr.write(text, () => process.exit(1));
  }
}
