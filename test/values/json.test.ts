import { integer, json, jsonb, pgTable } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { onEveryDriver } from '../support/index.ts';

const documents = pgTable('documents', {
  id: integer().primaryKey(),
  required: jsonb().notNull(),
  optional: jsonb(),
  text: json(),
});

onEveryDriver('JSON', { tables: { documents } }, (setup) => {
  test('the document null is read as null, also from a NOT NULL column', async () => {
    const app = await setup();
    await app.sql(`insert into documents values (1, 'null', 'null', 'null')`);
    expect(await app.ok('{ documents { id required optional text } }')).toEqual({
      documents: [{ id: 1, required: null, optional: null, text: null }],
    });
  });

  test('null is written as SQL NULL, and kept inside a document', async () => {
    const app = await setup();
    await app.ok(
      'mutation { createDocument(data: { id: 1, required: { a: null, b: [null] }, optional: null }) { id } }',
    );
    expect(await app.sql('select required::text, optional is null as absent from documents')).toEqual([
      { required: '{"a": null, "b": [null]}', absent: true },
    ]);
    expect(
      await app.fails('mutation { updateDocument(where: { id: 1 }, data: { required: null }) { id } }'),
    ).toMatchObject({
      code: 'INVALID_INPUT',
      inputPath: ['data', 'required'],
    });
  });

  test('a json column keeps the order of its keys', async () => {
    const app = await setup();
    const { createDocument } = await app.ok(
      'mutation ($text: JSON) { createDocument(data: { id: 1, required: 1, text: $text }) { text } }',
      { text: { zebra: 1, a: { y: 2, x: 3 } } },
    );
    expect(JSON.stringify(createDocument.text)).toBe('{"zebra":1,"a":{"y":2,"x":3}}');
  });

  test('a document is data: keys that mean something in an input stay as they are', async () => {
    const app = await setup();
    const required = JSON.parse('{"__typename": "X", "_ref": "a", "__proto__": {"create": []}, "toJSON": 1}');
    await app.ok('mutation ($data: DocumentSaveInput!) { saveDocument(data: $data) { id } }', {
      data: { id: 1, required },
    });
    expect(JSON.stringify(await app.ok('{ documents { required } }'))).toBe(
      '{"documents":[{"required":{"_ref":"a","toJSON":1,"__proto__":{"create":[]},"__typename":"X"}}]}',
    );
  });

  test('what was stored with other spacing or spelling is not rewritten when it is saved back', async () => {
    const app = await setup();
    await app.sql(`insert into documents values (1, '{"a": 1.50}', null, '{ "b" : 1.0,  "a": "\\u00e9" }')`);
    const version = () => app.sql('select xmin::text, text::text from documents');
    const before = await version();
    const { document: data } = await app.ok('{ document(where: { id: 1 }) { id required optional text } }');
    await app.ok('mutation ($data: DocumentSaveInput!) { saveDocument(data: $data) { id } }', { data });
    expect(await version()).toEqual(before);
  });
});
