import { useState } from 'react';
import { useClient } from 'urql';
import { type Draft, draftOf, type Order, saveInput } from './draft.ts';
import { LoadOrderDocument, PreviewOrderDocument, SaveOrderDocument } from './generated/graphql.ts';
import { type Problem, problemOf, unsendable } from './problem.ts';
import type { Step } from './WriteSet.tsx';

/** The server's last word on the draft. Any edit clears it. */
interface Outcome {
  readonly plan?: readonly Step[];
  readonly problem?: Problem;
  readonly saved?: boolean;
}

export function useOrder(loaded: Order) {
  const client = useClient();
  const [order, setOrder] = useState(loaded);
  const [draft, setDraft] = useState(() => draftOf(loaded));
  const [outcome, setOutcome] = useState<Outcome>({});
  const [busy, setBusy] = useState(false);

  // Controls are ignored rather than disabled during a request, which would take the keyboard's focus away.
  async function run(request: () => Promise<Outcome>): Promise<void> {
    if (busy) return;
    setBusy(true);
    setOutcome(await request().finally(() => setBusy(false)));
  }

  function edit(next: Draft): void {
    if (busy) return;
    setDraft(next);
    setOutcome({});
  }

  async function preview(base: Order): Promise<Outcome> {
    const problem = unsendable(draft);
    if (problem) return { problem };
    const { error, extensions } = await client.mutation(PreviewOrderDocument, { data: saveInput(base, draft) });
    return error ? { problem: problemOf(error) } : { plan: extensions?.plan };
  }

  async function save(): Promise<Outcome> {
    const problem = unsendable(draft);
    if (problem) return { problem };
    const { data, error } = await client.mutation(SaveOrderDocument, { data: saveInput(order, draft) });
    if (error) return { problem: problemOf(error) };
    if (data?.saveOrder) {
      setOrder(data.saveOrder);
      setDraft(draftOf(data.saveOrder));
    }
    return { saved: true };
  }

  /** After a stale version. Keeping the draft previews what saving it would now do to the other person's work. */
  async function catchUp(keep: 'mine' | 'theirs'): Promise<Outcome> {
    const { data, error } = await client.query(LoadOrderDocument, { id: order.id });
    if (error) return { problem: problemOf(error) };
    if (!data?.order) return { problem: { code: 'NOT_FOUND', message: 'This order has been deleted.' } };
    setOrder(data.order);
    if (keep === 'mine') return preview(data.order);
    setDraft(draftOf(data.order));
    return {};
  }

  return {
    order,
    draft,
    busy,
    ...outcome,
    changed: JSON.stringify(draft) !== JSON.stringify(draftOf(order)),
    edit,
    preview: () => run(() => preview(order)),
    save: () => run(save),
    catchUp: (keep: 'mine' | 'theirs') => run(() => catchUp(keep)),
  };
}
