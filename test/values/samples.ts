import fc from 'fast-check';

/** A value as the API spells it, and as PostgreSQL reads it. The second is worked out without the code under test. */
export type Sample = readonly [api: unknown, sql: string];
export type Samples = fc.Arbitrary<Sample>;

const pad = (number: number, width = 2) => String(number).padStart(width, '0');
const between = (min: number, max: number) => fc.integer({ min, max });
export const alike = (values: fc.Arbitrary<unknown>): Samples => values.map((value) => [value, String(value)]);

export const integers = (bits: number) => alike(between(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1));
export const bigints = alike(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String));

const floatSample = (value: number): Sample => [Number.isFinite(value) ? value + 0 : String(value), String(value)];
export const doubles = fc.double().map(floatSample);
/** A real keeps any six digits. */
export const reals = fc
  .tuple(between(-999_999, 999_999), between(-36, 32))
  .map(([digits, power]) => floatSample(Number(`${digits}e${power}`)));

export const decimals = (whole: number, scale: fc.Arbitrary<number>) =>
  alike(
    scale.chain((places) => {
      const limit = 10n ** BigInt(whole + places) - 1n;
      return fc.bigInt({ min: -limit, max: limit }).map((scaled) => {
        const digits = String(scaled < 0n ? -scaled : scaled).padStart(places + 1, '0');
        const point = digits.length - places;
        return `${scaled < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? `.${digits.slice(point)}` : ''}`;
      });
    }),
  );

const character = fc.oneof(
  fc.constantFrom(...`"'\\{},;()[] \t\r\n%_$?`),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((text) => text !== '\0'),
);
export const strings = (maxLength = 12) => fc.string({ unit: character, maxLength });
export const texts = alike(
  fc.oneof({ weight: 4, arbitrary: strings() }, fc.constantFrom('NULL', 'null', '{}', '\\u0000', '1')),
);

const days = fc
  .date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const clocks = fc
  .tuple(between(0, 23), between(0, 59), between(0, 59))
  .map((parts) => parts.map((part) => pad(part)).join(':'));
const fractions = (digits: number) => between(0, 10 ** digits - 1).map((number) => pad(number, digits).padEnd(6, '0'));

export const dates = alike(days);
export const instants = (digits = 6): Samples =>
  fc
    .tuple(days, clocks, fractions(digits))
    .map(([day, clock, fraction]) => [
      `${day}T${clock}.${fraction.replace(/000$/, '')}Z`,
      `${day} ${clock}.${fraction}+00`,
    ]);
const clockTimes = fc
  .tuple(clocks, fractions(6))
  .map(([clock, fraction]) => clock + `.${fraction}`.replace(/\.?0*$/, ''));
export const times = alike(clockTimes);
export const zonedTimes = alike(
  fc
    .tuple(clockTimes, fc.constantFrom('+00:00', '+05:45', '-03:30', '-12:00', '+14:00'))
    .map((parts) => parts.join('')),
);

const signs = fc.constantFrom('', '-');
const some = (max: number) => fc.oneof(fc.constant(0), between(0, max));
export const intervals: Samples = fc
  .tuple(signs, some(9999), some(11), signs, some(99_999), signs, some(99_999), some(59), some(59_999_999))
  .map(([monthSign, years, months, daySign, days, timeSign, hours, minutes, micros]) => {
    const seconds = Number((micros / 1e6).toFixed(6));
    const part = (sign: string, amount: number, unit: string) => (amount === 0 ? '' : `${sign}${amount}${unit}`);
    const date = part(monthSign, years, 'Y') + part(monthSign, months, 'M') + part(daySign, days, 'D');
    const time = part(timeSign, hours, 'H') + part(timeSign, minutes, 'M') + part(timeSign, seconds, 'S');
    const signed = (sign: string) => sign || '+';
    return [
      date || time ? `P${date}${time && `T${time}`}` : 'PT0S',
      `${signed(monthSign)}${years * 12 + months} months ${signed(daySign)}${days} days ${signed(timeSign)}${hours}:${minutes}:${seconds}`,
    ];
  });

const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(strings(), fc.boolean(), fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })),
    fc.array(fc.option(tie('document')), { maxLength: 3 }),
    fc.dictionary(strings(4), fc.option(tie('document')), { maxKeys: 3 }),
  ),
}));
export const documents: Samples = document
  .map((value) => JSON.stringify(value))
  .map((text) => [JSON.parse(text), text]);

export const bytes: Samples = fc
  .uint8Array({ maxLength: 200, size: 'max' })
  .map((array) => [Buffer.from(array).toString('base64'), `\\x${Buffer.from(array).toString('hex')}`]);

export const points = alike(fc.tuple(between(-999, 999), between(-999, 999)).map(([x, y]) => `(${x / 8},${y})`));
export const bits = (minLength: number, maxLength: number) =>
  alike(fc.string({ unit: fc.constantFrom('0', '1'), minLength, maxLength }));
export const macAddresses = alike(
  fc.uint8Array({ minLength: 6, maxLength: 6 }).map((array) =>
    Buffer.from(array)
      .toString('hex')
      .replace(/..(?!$)/g, '$&:'),
  ),
);

const element = (sample: Sample | null) => (sample ? `"${sample[1].replace(/["\\]/g, '\\$&')}"` : 'NULL');
const listOf = (items: (Sample | null)[]): Sample => [
  items.map((item) => item?.[0] ?? null),
  `{${items.map(element)}}`,
];

export const arrays = (items: Samples): Samples => fc.array(fc.option(items), { maxLength: 4 }).map(listOf);
export const matrices = (items: Samples): Samples =>
  between(1, 3)
    .chain((width) =>
      fc.array(fc.array(fc.option(items), { minLength: width, maxLength: width }).map(listOf), { maxLength: 3 }),
    )
    .map((rows) => [rows.map(([api]) => api), `{${rows.map(([, sql]) => sql)}}`]);
