/** Somebody to act as. A real shop would get the token from its sign-in service. */
export interface User {
  readonly name: string;
  readonly token: string;
}
