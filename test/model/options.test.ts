import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { describe, expect, test } from 'vitest';
import { ConfigError, createApi } from '../../src/index.ts';
import { build, fieldsOf, relationsOf } from './shape.ts';

const orders = pgTable('orders', { id: serial().primaryKey(), note: text(), secret: text(), revision: integer() });
const orderLines = pgTable('order_lines', {
  id: serial().primaryKey(),
  quantity: integer(),
  orderId: integer().references(() => orders.id),
});
const tables = { orders, orderLines };
const onOrders = (options) => ({ entities: { orders: options } });
const onLines = (options) => onOrders({ relations: { orderLines: options } });

describe('a wrong option throws at once', () => {
  const cases: [object, string][] = [
    [{ entites: {} }, 'Unknown option "entites". Did you mean "entities"?'],
    [{ schema: tables }, 'Did you mean "tables"?'],
    [{ casing: 'snake_case' }, 'Give it to Drizzle'],
    [{ access: undefined }, 'Option "access" must be given'],
    [{ tables: undefined }, 'Option "tables" must be your Drizzle schema module'],
    [{ tables: { default: tables } }, 'Option "tables" must be your Drizzle schema module'],
    [{ entities: { order: {} } }, 'Unknown table "order" in option "entities". Did you mean "orders"?'],
    [{ entities: { order_lines: {} } }, 'Did you mean "orderLines"?'],
    [{ entities: { zebras: {} } }, 'There are: orders, orderLines.'],
    [{ access: { ordres: { read: true } } }, 'Did you mean "orders"?'],
    [{ access: { orders: { read: { ntoe: { eq: 'a' } } } } }, 'Did you mean "note"?'],
    [onOrders({ readonly: [] }), 'Unknown option "readonly" in option "entities.orders". Did you mean "readOnly"?'],
    [
      onOrders({ hidden: ['secrte'] }),
      'Unknown column "secrte" in option "entities.orders.hidden". Did you mean "secret"?',
    ],
    [onOrders({ hidden: 'secret' }), '"entities.orders.hidden" must be a list of column keys'],
    [onOrders({ readOnly: ['Note'] }), 'Did you mean "note"?'],
    [onOrders({ version: 'revison' }), 'Did you mean "revision"?'],
    [onOrders({ version: 'note' }), 'must be a writable integer column'],
    [onOrders({ version: 'id' }), 'outside the primary key'],
    [onOrders({ name: 'Sales Order' }), 'must be a GraphQL name'],
    [onOrders({ name: 'Query' }), 'is taken'],
    [{ entities: { orders: { name: 'Item' }, orderLines: { name: 'Item' } } }, 'is taken'],
    [onOrders({ beforeWrite: {} }), '"entities.orders.beforeWrite" must be a function'],
    [onOrders({ validate: () => true }), 'must be a Standard Schema'],
    [
      onOrders({ relations: { lines: {} } }),
      'Unknown relation "lines" in option "entities.orders.relations". Did you mean "orderLines"?',
    ],
    [onLines({ orphan: 'delete' }), 'Did you mean "orphans"?'],
    [onLines({ orphans: 'delet' }), 'Did you mean "delete"?'],
    [onLines({ name: 'note' }), '"note" is taken'],
    [onLines({ where: { quantty: { gt: 0 } } }), 'Did you mean "quantity"?'],
    [onLines({ orderBy: [{ quantty: 'ASC' }] }), 'Did you mean "quantity"?'],
    [{ entities: { orderLines: { relations: { order: { orderBy: [{ id: 'ASC' }] } } } } }, 'the relation is no list'],
  ];
  test.each(cases.map(([options, message]) => [message, options] as const))('%s', (message, options) => {
    expect(() => build(tables, options)).toThrow(ConfigError);
    expect(() => build(tables, options)).toThrow(message);
  });

  test('so does a call without options', () => {
    expect(() => (createApi as any)()).toThrow('createApi takes an object with "db", "tables" and "access".');
  });
});

describe('options', () => {
  test('exports that are no tables are ignored, and a table exported twice counts once', () => {
    const others = { helper() {}, nothing: null, count: 3, settings: { a: null, table: orders }, list: [orders] };
    const api = build({ ...others, purchases: orders, orders });
    expect(relationsOf(api, 'Query')).toEqual({ order: 'Order', orders: '[Order!]!' });
  });

  test('hidden columns are nowhere, and read-only ones are in no input of a write', () => {
    const api = build(tables, onOrders({ hidden: ['secret'], readOnly: ['note'] }));
    for (const type of ['Order', 'OrderFilter', 'OrderOrderBy']) {
      expect(fieldsOf(api, type).slice(0, 3)).toEqual(['id', 'note', 'revision']);
    }
    for (const type of ['OrderCreateInput', 'OrderUpdateInput', 'OrderSaveInput']) {
      expect(fieldsOf(api, type).filter((field) => ['note', 'secret', 'revision'].includes(field))).toEqual([
        'revision',
      ]);
    }
  });

  test('a relation is renamed or hidden by its default name', () => {
    const api = build(tables, {
      entities: { ...onLines({ name: 'lines' }).entities, orderLines: { relations: { order: { hidden: true } } } },
    });
    expect(fieldsOf(api, 'Order').slice(4)).toEqual(['lines', 'linesConnection', 'linesAggregate']);
    expect(relationsOf(api, 'OrderLine')).toEqual({});
  });
});
