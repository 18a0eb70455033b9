/** Why a value cannot be taken. The message continues a sentence that starts with the field's or scalar's name. */
export class Refusal extends Error {
  /** Where in a list the value stands. */
  readonly position: number[] = [];
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}
