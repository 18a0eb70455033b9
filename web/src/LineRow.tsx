import { useId } from 'react';
import { centsOf, type Line, money, type Product } from './draft.ts';
import type { Problem } from './problem.ts';

interface Props {
  line: Line;
  products: readonly Product[];
  isNew: boolean;
  problem: Problem | undefined;
  onChange(line: Line): void;
  onUp: (() => void) | undefined;
  onDown: (() => void) | undefined;
  onRemove(): void;
}

export function LineRow({ line, products, isNew, problem, onChange, onUp, onDown, onRemove }: Props) {
  const errorId = useId();
  const blame = (field: string) => problem?.field === field && { 'aria-invalid': true, 'aria-describedby': errorId };

  return (
    <li className={isNew ? 'line new' : 'line'}>
      <div className="move">
        <button type="button" className="icon" aria-label="Move up" disabled={!onUp} onClick={onUp}>
          ▲
        </button>
        <button type="button" className="icon" aria-label="Move down" disabled={!onDown} onClick={onDown}>
          ▼
        </button>
      </div>
      <select
        aria-label="Product"
        value={line.productId}
        {...blame('productId')}
        onChange={(event) => onChange({ ...line, productId: Number(event.target.value), options: [] })}
      >
        {products.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <div className="options">
        {line.options.map((option) => (
          <button
            type="button"
            key={option.name}
            aria-label={`Drop option ${option.name}: ${option.value}`}
            onClick={() => onChange({ ...line, options: line.options.filter((other) => other !== option) })}
          >
            {option.name}: {option.value} ×
          </button>
        ))}
      </div>
      <input
        type="number"
        aria-label="Quantity"
        value={line.qty}
        {...blame('qty')}
        onChange={(event) => onChange({ ...line, qty: event.target.value })}
      />
      <span className="amount">{money(centsOf(line, products))}</span>
      <button type="button" className="icon remove" aria-label="Remove line" onClick={onRemove}>
        ×
      </button>
      {problem && (
        <p id={errorId} className="error" data-field={problem.field} role="alert">
          {problem.message}
        </p>
      )}
    </li>
  );
}
