import { readFileSync, statSync } from 'node:fs';
import { parse } from 'dotenv';
import { Failure } from './failure.ts';

const USUAL_FILES = ['.dev.vars', '.env.local', '.env'];

/** Fills `process.env` from the given file, or else from the usual ones. What is set already, or earlier, wins. */
export function loadEnv(file?: string): void {
  if (file !== undefined && !isFile(file)) throw new Failure(`There is no file ${file}.`);
  for (const path of file === undefined ? USUAL_FILES.filter(isFile) : [file]) {
    for (const [name, value] of Object.entries(parseEnv(readFileSync(path), path))) process.env[name] ??= value;
  }
}

export function parseEnv(bytes: Uint8Array, file: string): Record<string, string> {
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new Failure(`${file} is not text in UTF-8 or UTF-16. Save it as UTF-8.`);
  const variables = parse(text);

  const garbled = Object.keys(variables).find((name) => variables[name]?.includes('\uFFFD'));
  if (garbled) throw new Failure(`The value of ${garbled} in ${file} is not UTF-8. Save the file as UTF-8.`);

  // dotenv skips what it cannot read, and without this variable the data would quietly go to another database.
  const line = text.split(/\r\n?|\n/).findIndex((content) => /^[^#=]*\bDATABASE_URL\b/.test(content));
  if (line >= 0 && variables.DATABASE_URL === undefined) {
    throw new Failure(`Cannot read line ${line + 1} of ${file}. Write it as DATABASE_URL="postgresql://…".`);
  }
  return variables;
}

/** Windows tools save UTF-16, at times without a mark, and appending one file to another leaves marks inside. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || second === 0) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) encoding = 'utf-16be';
  return new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/gm, '');
}

/** `.env` is also a common name for a Python environment's folder. */
function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
}
