import { useMemo } from 'react';
import { listFacts } from '@/lib/forest/list-facts';
import type { ForestReading } from '@/lib/import/reading';
import { centimetres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { number, t } from '../_store/workspace/i18n';
import { CheckField, shownUnit } from '../_ui/fields';

interface Props {
  reading: ForestReading;
  complete: boolean;
  onChange(complete: boolean): void;
}

/** Asks whether an inventory lists every tree, with what the file itself suggests. */
export function CompleteField({ reading: { trees, meanDiameterCm }, complete, onChange }: Props) {
  const facts = useMemo(() => listFacts(trees), [trees]);
  const unit = shownUnit('stems/ha');
  const density = (stemsPerHa: number) =>
    `${number(Number((stemsPerHa / unit.size).toPrecision(2)))} ${unit.name}`;
  const hints = [
    facts.stemsPerHa && t('The list has about {density}.', { density: density(facts.stemsPerHa) }),
    meanDiameterCm &&
      t('Its thinnest tree is {diameter}.', { diameter: centimetres(round(facts.thinnestCm, 1)) }),
    t('A natural forest has about {density} from {diameter} up.', {
      density: density(500),
      diameter: centimetres(10),
    }),
    t('Tick this for an orchard, a park or a plantation. The list then replaces the forest where it lies.'),
  ];
  return (
    <CheckField
      label={t('These are all the trees')}
      hint={hints.filter(Boolean).join(' ')}
      checked={complete}
      onChange={onChange}
    />
  );
}
