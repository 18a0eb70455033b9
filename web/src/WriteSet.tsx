/** An entry of a dry run's `extensions.plan`. */
export interface Step {
  readonly entity: string;
  readonly action: 'create' | 'update' | 'delete';
  readonly rows: number;
}

const SIGNS = { create: '+', update: '~', delete: '−' };
const MOST_TILES = 12;

const rowCount = (rows: number) => `${rows} ${rows === 1 ? 'row' : 'rows'}`;

/** The plan as a picture: one transaction, its steps in order, and a tile for each row. */
export function WriteSet({ plan }: { plan: readonly Step[] | undefined }) {
  return (
    <aside className="card write-set" aria-live="polite">
      <header>
        <h2>Write set</h2>
        <code>saveOrder @dryRun</code>
      </header>
      {!plan && (
        <p>
          Edit the order and press Preview. The database runs the whole save, keeps nothing, and tells what it wrote.
        </p>
      )}
      {plan?.length === 0 && <p>Nothing to write: every row is as it is stored.</p>}
      {plan && plan.length > 0 && (
        <>
          <div className="transaction">
            <code>BEGIN</code>
            <ol aria-label="Steps">
              {plan.map(({ entity, action, rows }, index) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: a step is known by its place alone
                <li key={index} className={action} aria-label={`${action} ${entity}, ${rowCount(rows)}`}>
                  <b>{action}</b>
                  <span>{entity}</span>
                  <span className="tiles">
                    {[...Array(Math.min(rows, MOST_TILES)).keys()].map((tile) => (
                      <i key={tile}>{SIGNS[action]}</i>
                    ))}
                  </span>
                  <small>{rowCount(rows)}</small>
                </li>
              ))}
            </ol>
            <code>COMMIT</code>
          </div>
          <p>Save sends the whole order in one mutation, and these steps commit together or not at all.</p>
        </>
      )}
    </aside>
  );
}
