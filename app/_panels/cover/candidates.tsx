import { MapPin, Trash2, Upload } from 'lucide-react';
import { RANGES } from '@/lib/plan/limits';
import { sitingOf } from '@/lib/plan/plan';
import { chooseImport } from '../../_store/jobs/files';
import { editCandidate, removeCandidates } from '../../_store/plan/candidate-edits';
import { usePlan } from '../../_store/plan/store';
import { size, t } from '../../_store/workspace/i18n';
import { chooseTool, select, useSelected } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { NumberField, PositionField, TextField } from '../../_ui/fields';
import { List, ListRow } from '../../_ui/list-row';
import { reveal } from '../../_ui/reveal';
import { Hint, Section } from '../../_ui/section';

const nameOf = (index: number, name?: string) => name || t('Candidate {number}', { number: index + 1 });

export function SelectedCandidate() {
  const plan = usePlan();
  const index = useSelected('candidate')?.index ?? -1;
  const site = plan.candidates?.[index];
  if (!site) return null;
  return (
    <>
      <div key={index} ref={reveal} />
      <Section
        title={nameOf(index, site.name)}
        actions={
          <IconButton icon={Trash2} label={t('Remove this site')} onClick={() => removeCandidates(index)} />
        }
      >
        <TextField
          label={t('Name')}
          value={site.name ?? ''}
          onCommit={(name) => editCandidate(index, { name: name.trim() || undefined })}
        />
        <NumberField
          label={t('No higher than')}
          unit="m"
          value={site.heightM}
          placeholder={sitingOf(plan).mastHeightM}
          range={RANGES.mastHeightM}
          onCommit={(heightM) => editCandidate(index, { heightM })}
          onClear={() => editCandidate(index, { heightM: undefined })}
        />
        <PositionField value={site.position} onCommit={(position) => editCandidate(index, { position })} />
      </Section>
    </>
  );
}

/** The user's own places for a station. */
export function Candidates() {
  const { candidates = [], mastAreas, siting } = usePlan();
  const selected = useSelected('candidate')?.index;
  return (
    <>
      <List>
        {candidates.map(({ name, heightM }, index) => (
          <ListRow
            key={index}
            icon={MapPin}
            name={nameOf(index, name)}
            detail={heightM && size(heightM)}
            selected={selected === index}
            onPick={() => select({ kind: 'candidate', index })}
          />
        ))}
      </List>
      {candidates.length > 0 && (
        <Hint>
          {mastAreas.length || siting?.fromRouteM
            ? t('These candidates are tried as well as the ground that you allow.')
            : t('The search chooses only among these candidates.')}
        </Hint>
      )}
      <Button icon={MapPin} onClick={() => chooseTool('candidate')}>
        {t('Mark candidates')}
      </Button>
      <Button icon={Upload} onClick={() => chooseImport('candidates')}>
        {t('Import them')}
      </Button>
      {candidates.length > 1 && (
        <Button icon={Trash2} className="col-span-full" onClick={() => removeCandidates()}>
          {t('Remove all candidates')}
        </Button>
      )}
    </>
  );
}
