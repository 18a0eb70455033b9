import { type DocumentNode, Lexer, parse, Source, TokenKind } from 'graphql';
import { type Limits, limitExceeded } from '../runtime/limits.ts';
import { maxNesting, refused } from './json-shape.ts';
import { checkSelections } from './selection-limits.ts';

/** Parses a document that stays within the limits. Validation comes after this, as its cost is not linear. */
export function parseWithin(limits: Limits, text: string | Source): DocumentNode {
  const source = typeof text === 'string' ? new Source(text) : text;
  checkTokens(source, limits);
  const document = parse(source);
  checkSelections(document, limits);
  return document;
}

function checkTokens(source: Source, limits: Limits): void {
  let tokens = 0;
  const count = () => {
    if (++tokens <= limits.tokens) return;
    const message = `The document has more than ${limits.tokens} tokens. Send large inputs as variables.`;
    throw limitExceeded('tokens', message, refused);
  };
  // The lexer keeps a token for each comment, but skips a whole run of them in one step.
  for (const _ of source.body.matchAll(/#.*/g)) count();

  const lexer = new Lexer(source);
  let depth = 0;
  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    count();
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) depth--;
    if ((kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) && ++depth > maxNesting(limits)) {
      throw limitExceeded('depth', `The document is nested more than ${maxNesting(limits)} levels deep.`, refused);
    }
  }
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
