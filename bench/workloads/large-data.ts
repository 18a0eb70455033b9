import type { Catalogue } from '../shop/seed.ts';
import { expectSame } from './compare.ts';
import { times } from './orders.ts';
import { LOCAL, type Workload } from './types.ts';

export const SMALL: Catalogue = { products: 1000, tagged: 10 };
export const LARGE: Catalogue = { products: 1_000_000, tagged: 100_000 };

const link: Workload = {
  name: 'link',
  title: 'Link one item to a tag',
  conditions: [LOCAL],
  query: `mutation updateTag($id: Int!) {
    updateTag(where: { id: 1 }, data: { products: { connect: [{ id: $id }] } }) { id name }
  }`,
  async cases(count, store) {
    // The previous turn's links go, so that the small tag stays small.
    await store.sql('delete from product_tags where product_id in (select id from products where id > $1)', [
      LARGE.products,
    ]);
    const products = await store.sql(
      `insert into products select greatest((select max(id) from products), $2) + n, 'To link', 1
       from generate_series(1, $1) n returning id`,
      [count, LARGE.products],
    );
    return products.map(({ id }) => ({
      variables: { id },
      async check(result) {
        expectSame('The answer', result, { id: 1, name: 'Tag 1' });
        const links = await store.sql('select tag_id from product_tags where product_id = $1', [id]);
        expectSame('The stored link', links, [{ tag_id: 1 }]);
      },
    }));
  },
};

const deepPage: Workload = {
  name: 'deep-page',
  title: 'A page of 50, nine tenths into a table',
  conditions: [LOCAL],
  query: `query productsConnection($after: String) {
    productsConnection(first: 50, after: $after) { edges { node { id name cents } } pageInfo { hasNextPage } }
  }`,
  async cases(count, store, ask) {
    const [{ id }] = await store.sql('select max(id) / 10 * 9 as id from products where id <= $1', [LARGE.products]);
    const { pageInfo } = await ask(
      `query productsConnection($id: Int) {
        productsConnection(first: 1, where: { id: { eq: $id } }) { pageInfo { endCursor } }
      }`,
      { id },
    );
    const rows = await store.sql('select * from products where id > $1 order by id limit 50', [id]);
    const page = { edges: rows.map((node) => ({ node })), pageInfo: { hasNextPage: true } };
    return times(count, () => ({
      variables: { after: pageInfo.endCursor },
      check: (result) => expectSame('The answer', result, page),
    }));
  },
};

export const LARGE_DATA: readonly Workload[] = [link, deepPage];
