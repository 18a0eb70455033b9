import fc from 'fast-check';
import { buildSchema, coerceInputValue, type GraphQLInputType } from 'graphql';
import { expect, it } from 'vitest';
import { createCoercer } from '../../src/server/variables.ts';
import { onPostgres } from '../support/index.ts';
import { CREATE_ORDER, NOTHING, outcome, post, rowCounts, schema } from './fixture.ts';

it('coerces variables as graphql-js does', () => {
  const sample = buildSchema(`
    enum Size { S M }
    input Pick @oneOf { int: Int, text: String }
    input Node { int: Int! = 1, text: String, size: Size, ints: [[Int!]], nodes: [Node!], pick: Pick, need: Need }
    input Need { int: Int!, text: ID }
    type Query { node(node: Node): Int }`);
  const type = sample.getType('Node') as GraphQLInputType;
  const { node } = fc.letrec((tie) => ({
    node: fc.dictionary(fc.constantFrom('int', 'text', 'size', 'ints', 'nodes', 'pick', 'need'), tie('value'), {
      maxKeys: 2,
    }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 1, 1.5, 'S'),
      tie('node'),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }));
  const coerce = createCoercer(sample);
  let accepted = 0;
  const property = fc.property(node, (value) => {
    let isValid = true;
    const expected = coerceInputValue(value, type, () => {
      isValid = false;
    });
    const actual = coerce(value, type);
    expect(actual.faults.length === 0).toBe(isValid);
    if (isValid) expect(actual.value).toEqual(expected);
    if (isValid && Object.keys(value).length > 0) accepted++;
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(accepted).toBeGreaterThan(200);
});

onPostgres('variables', schema, (setup) => {
  it.each([
    [{ lines: { create: [{ no: 1 }, { no: 'two' }] } }, ['data', 'lines', 'create', 1, 'no'], /Int/],
    [{ lines: { create: [{ no: 1, qyt: 2 }] } }, ['data', 'lines', 'create', 0, 'qyt'], /Did you mean "qty"/],
    [{ customer: { create: { name: 'Ann' } } }, ['data', 'customer', 'create', 'email'], /not provided/],
    [{ customer: { create: { email: null } } }, ['data', 'customer', 'create', 'email'], /null/],
    [{ placedAt: '01/02/2026' }, ['data', 'placedAt'], /\d{4}-\d\d-\d\d|YYYY/],
    [{ __typename: 'Order' }, ['data', '__typename'], /not defined/],
    [[], ['data'], /a list/],
    [undefined, ['data'], /not provided/],
  ])('that do not fit are refused with their path: %j', async (data, inputPath, message) => {
    const app = await setup();
    const answer = await outcome(app.api.fetch(post({ query: CREATE_ORDER, variables: { data } })));
    expect(answer).toMatchObject({ status: 400, code: 'INVALID_INPUT', inputPath });
    expect(answer.message).toMatch(message);
    expect(await rowCounts(app)).toEqual(NOTHING);
  });

  it('have a path from the arguments, wherever the variable stands in them', async () => {
    const { fails } = await setup();
    const query = `query ($ids: [Int!]) { ...All }
      fragment All on Query { orders(where: { OR: [{ id: { eq: 1 } }, { id: { in: $ids } }] }) { id } }`;
    expect((await fails(query, { ids: [1, 'x'] })).inputPath).toEqual(['where', 'OR', 1, 'id', 'in', 1]);
  });

  it('keep their defaults, and may be absent or stand in a directive', async () => {
    const { ok, sql } = await setup();
    await sql(`insert into tags (name) values ('a'), ('b'), ('c')`);
    const query = `query ($limit: Int = 1, $offset: Int, $ids: Boolean! = false) {
      tags(limit: $limit, offset: $offset) { name id @include(if: $ids) }
    }`;
    expect(await ok(query)).toEqual({ tags: [{ name: 'a' }] });
    expect(await ok(query, { limit: null, offset: 2, ids: true })).toEqual({ tags: [{ name: 'c', id: 3 }] });
  });

  it('give a short answer for a large input that is wrong throughout', async () => {
    const { request } = await setup();
    const create = Array.from({ length: 2000 }, () => ({ no: 'x'.repeat(1000) }));
    const { errors } = await request(CREATE_ORDER, { data: { lines: { create } } });
    expect(errors).toHaveLength(20);
    expect(JSON.stringify(errors).length).toBeLessThan(10_000);
  });

  const SAVE = 'mutation ($data: OrderSaveInput!) { saveOrder(data: $data) { id } }';

  it('of a save may hold __typename and fields that can only be read, at any depth', async () => {
    const { ok, sql } = await setup({
      entities: { orders: { readOnly: ['placedAt'] }, lines: { readOnly: ['label'] } },
    });
    await sql(`insert into orders (placed_at) values ('2020-01-01Z'); insert into lines values (1, 1, 1, 'kept')`);
    const { order } = await ok(`{ order(where: { id: 1 }) {
      __typename id placedAt linesAggregate { count } lines { __typename no qty label }
    } }`);
    Object.assign(order, { placedAt: '2030-01-01T00:00:00Z' });
    Object.assign(order.lines[0], { qty: 5, label: 'changed' });
    await ok(SAVE, { data: order });
    expect(await sql('select qty, label, placed_at from lines join orders on id = order_id')).toEqual([
      { qty: 5, label: 'kept', placed_at: new Date('2020-01-01Z') },
    ]);
  });

  it('of a save may hold neither a misspelt field nor a hidden one', async () => {
    const { fails } = await setup({ entities: { orders: { hidden: ['meta'] } } });
    expect((await fails(SAVE, { data: { lines: [{ no: 1, qyt: 1 }] } })).inputPath).toEqual([
      'data',
      'lines',
      0,
      'qyt',
    ]);
    expect((await fails(SAVE, { data: { meta: 1 } })).inputPath).toEqual(['data', 'meta']);
    expect((await fails(SAVE, { data: { metaa: 1 } })).message).not.toMatch(/"meta"/);
  });
});
