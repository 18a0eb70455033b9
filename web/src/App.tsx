import { useMemo, useState } from 'react';
import { Client, fetchExchange, Provider, useQuery } from 'urql';
import type { Product } from './draft.ts';
import { LoadOrderDocument, ShopDocument } from './generated/graphql.ts';
import { OrderEditor } from './OrderEditor.tsx';
import { problemOf } from './problem.ts';
import type { User } from './user.ts';

export function App({ users }: { users: readonly User[] }) {
  const [token, setToken] = useState(users[0]?.token);
  const client = useMemo(
    () =>
      new Client({
        url: '/graphql',
        exchanges: [fetchExchange],
        fetchOptions: { headers: token ? { authorization: `Bearer ${token}` } : {} },
      }),
    [token],
  );

  return (
    <Provider value={client}>
      <header className="masthead">
        <h1>
          writeset <span>order editor</span>
        </h1>
        <a href="/graphql">GraphiQL</a>
        <label>
          Acting as
          <select value={token} onChange={(event) => setToken(event.target.value)}>
            {users.map((user) => (
              <option key={user.token} value={user.token}>
                {user.name}
              </option>
            ))}
          </select>
        </label>
      </header>
      <Shop key={token} />
    </Provider>
  );
}

function Shop() {
  const [{ data, error }] = useQuery({ query: ShopDocument });
  const [visited, setVisited] = useState<readonly number[]>([]);
  if (!data) return <p className="placeholder">{error ? problemOf(error).message : 'Loading…'}</p>;
  const current = visited.at(-1) ?? data.orders[0]?.id;
  if (current === undefined) return <p className="placeholder">This user has no orders.</p>;

  return (
    <main>
      <nav aria-label="Orders">
        {data.orders.map(({ id, status }) => (
          <button
            type="button"
            key={id}
            aria-current={id === current}
            onClick={() => setVisited([...visited, current, id])}
          >
            Order {id} <small>{status}</small>
          </button>
        ))}
      </nav>
      {/* An order that was opened stays mounted, and so keeps its unsaved changes. */}
      {[...new Set([...visited, current])].map((id) => (
        <section key={id} hidden={id !== current}>
          <LoadedOrder id={id} products={data.products} />
        </section>
      ))}
    </main>
  );
}

function LoadedOrder({ id, products }: { id: number; products: readonly Product[] }) {
  const [{ data, error }] = useQuery({ query: LoadOrderDocument, variables: { id } });
  if (data?.order) return <OrderEditor loaded={data.order} products={products} />;
  if (error) return <p className="placeholder">{problemOf(error).message}</p>;
  return <p className="placeholder">{data ? 'This order is gone.' : 'Loading…'}</p>;
}
