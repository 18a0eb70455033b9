import { useId } from 'react';
import { centsOf, draftOf, type Line, money, moved, newLine, type Order, type Product } from './draft.ts';
import { LineRow } from './LineRow.tsx';
import { useOrder } from './useOrder.ts';
import { WriteSet } from './WriteSet.tsx';

export function OrderEditor({ loaded, products }: { loaded: Order; products: readonly Product[] }) {
  const { order, draft, busy, changed, plan, problem, saved, edit, preview, save, catchUp } = useOrder(loaded);
  const noteErrorId = useId();
  const { lines } = draft;
  const setLines = (next: readonly Line[]) => edit({ ...draft, lines: next });
  const nextProduct = products.find(({ id }) => !lines.some((line) => line.productId === id)) ?? products[0];

  const isStale = problem?.code === 'STALE_VERSION';
  const noteError = problem?.field === 'note' ? problem.message : undefined;
  const orderError = !isStale && !noteError && problem?.line === undefined ? problem?.message : undefined;

  return (
    <div className="columns">
      <form
        className="card"
        aria-busy={busy}
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          void save();
        }}
      >
        <header>
          <h2>Order {order.id}</h2>
          <p>
            {order.customer?.name} · version {order.version}
          </p>
        </header>

        {isStale && (
          <div className="notice stale" role="alert">
            <p>Somebody else changed this order while you were editing. Nothing of yours was saved.</p>
            <button type="button" onClick={() => catchUp('theirs')}>
              Load theirs
            </button>
            <button type="button" onClick={() => catchUp('mine')}>
              Keep mine
            </button>
          </div>
        )}
        {orderError && (
          <p className="notice" role="alert">
            {orderError}
          </p>
        )}

        <div className="headings" aria-hidden>
          <span>Product</span>
          <span>Options</span>
          <span>Quantity</span>
          <span>Amount</span>
        </div>
        <ol className="lines" aria-label="Lines">
          {lines.map((line, index) => (
            <LineRow
              key={line.lineNo}
              line={line}
              products={products}
              isNew={!order.orderLines.some(({ lineNo }) => lineNo === line.lineNo)}
              problem={problem?.line === index ? problem : undefined}
              onChange={(next) => setLines(lines.with(index, next))}
              onUp={index > 0 ? () => setLines(moved(lines, index, -1)) : undefined}
              onDown={index < lines.length - 1 ? () => setLines(moved(lines, index, 1)) : undefined}
              onRemove={() => setLines(lines.toSpliced(index, 1))}
            />
          ))}
        </ol>
        <div className="total">
          <button
            type="button"
            disabled={!nextProduct}
            onClick={() => nextProduct && setLines([...lines, newLine(order, draft, nextProduct)])}
          >
            + Add line
          </button>
          <span>Total</span>
          <strong>{money(lines.reduce((sum, line) => sum + centsOf(line, products), 0))}</strong>
        </div>

        <label className="note">
          Note
          <input
            value={draft.note}
            aria-invalid={noteError !== undefined}
            aria-describedby={noteErrorId}
            onChange={(event) => edit({ ...draft, note: event.target.value })}
          />
        </label>
        <p id={noteErrorId} className="error" aria-live="polite">
          {noteError}
        </p>

        <footer>
          <output>{saved ? `Saved as version ${order.version}.` : changed && 'Unsaved changes'}</output>
          <button type="button" disabled={!changed} onClick={() => edit(draftOf(order))}>
            Discard
          </button>
          <button type="button" onClick={preview}>
            Preview
          </button>
          <button type="submit" className="primary" disabled={!changed}>
            Save
          </button>
        </footer>
      </form>
      <WriteSet plan={plan} />
    </div>
  );
}
