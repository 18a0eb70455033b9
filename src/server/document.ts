import { type DocumentNode, Lexer, parse, Source, TokenKind } from 'graphql';
import { type Limits, limitExceeded } from '../runtime/limits.ts';
import { maxNesting, refused } from './json-shape.ts';
import { checkSelections } from './selection-limits.ts';

/** Each node of each error is located by a scan of the text, line by line. This bounds tokens times that scan. */
const MAX_LOCATING_WORK = 1e8;
const CHARACTERS_PER_LINE_BREAK = 30;

/** Parses a document that stays within the limits. Validation comes after this, as its cost is not linear. */
export function parseWithin(limits: Limits, text: string | Source): DocumentNode {
  const source = typeof text === 'string' ? new Source(text) : text;
  const tokens = countTokens(source, limits);
  const document = parse(source);
  checkSelections(document, limits);
  const scan = source.body.length + (document.loc?.endToken.line ?? 1) * CHARACTERS_PER_LINE_BREAK;
  return tokens * scan > MAX_LOCATING_WORK ? parse(source, { noLocation: true }) : document;
}

function countTokens(source: Source, limits: Limits): number {
  let tokens = 0;
  const count = () => {
    if (++tokens <= limits.tokens) return;
    const message = `The document has more than ${limits.tokens} tokens. Send large inputs as variables.`;
    throw limitExceeded('tokens', message, refused);
  };
  // The lexer keeps a token for each comment, but skips a whole run of them in one step.
  for (const _ of source.body.matchAll(/#.*/g)) count();
  // It also splits a block string into lines, as does the search for a syntax error's place.
  let lines = 0;
  for (const _ of source.body.matchAll(/\r\n?|\n/g)) if (++lines > limits.tokens) count();

  const lexer = new Lexer(source);
  let depth = 0;
  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    count();
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) depth--;
    if ((kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) && ++depth > maxNesting(limits)) {
      throw limitExceeded('depth', `The document is nested more than ${maxNesting(limits)} levels deep.`, refused);
    }
  }
  return tokens;
}

/** A parsed document takes about a hundred times the room of its text. */
const CACHED_CHARACTERS = 200_000;

/** Bounded by size, where Yoga's own is bounded by count and would hold a thousand bodies of the largest size. */
export function documentCache() {
  const documents = new Map<string, DocumentNode>();
  let characters = 0;
  return {
    get: (text: string) => documents.get(text),
    set(text: string, document: DocumentNode) {
      if (text.length > CACHED_CHARACTERS / 4 || documents.has(text)) return;
      documents.set(text, document);
      characters += text.length;
      for (const oldest of documents.keys()) {
        if (characters <= CACHED_CHARACTERS) break;
        documents.delete(oldest);
        characters -= oldest.length;
      }
    },
  };
}
