/** GraphQL's own words for an input of the wrong shape do not say that saves and verbs were mixed up. */
export function withAdvice(message: string): string {
  if (message.includes('Did you mean')) return message;
  if (/^Expected (value of |an object of )?type "?\w+Verbs\b/.test(message)) {
    return `${message} A relation takes an object of verbs, such as { create: … }. Only a save takes plain rows.`;
  }
  if (/is not defined by type "\w+Verbs"/.test(message)) {
    return `${message} A relation takes only the verbs that its type lists. Only a save takes plain rows.`;
  }
  if (
    /^Field "(create|connect|connectOrCreate|update|upsert|delete|disconnect|set|replace)" .* "\w+SaveInput"/.test(
      message,
    )
  ) {
    return `${message} A save takes plain rows, with no verbs.`;
  }
  return message;
}
