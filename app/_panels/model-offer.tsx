import { ignoredCoverNote } from '@/lib/analysis/extrapolation-note';
import { betterModel } from '@/lib/propagation/models';
import { editPart, usePlan } from '../_store/plan/store';
import { say } from '../_store/workspace/i18n';
import { Button } from '../_ui/buttons';
import { Callout } from '../_ui/section';

/** One click to the model that suits whole forests, unless the plan has it. */
export function ModelOffer() {
  const better = betterModel(usePlan().model.id);
  return better && <Button onClick={() => editPart('model', { id: better.id })}>{say(better.offer)}</Button>;
}

export function IgnoredCover() {
  const note = ignoredCoverNote(usePlan());
  return (
    note && (
      <Callout warning>
        <p>{say(note)}</p>
        <ModelOffer />
      </Callout>
    )
  );
}
