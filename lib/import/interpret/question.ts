import { InputError } from '../../text/message';
import type { Doubt } from '../answers';
import type { Reading } from '../reading';

type Asked = NonNullable<Reading['question']>;

/** Stops a reading at something that only the user can tell. Readers return it as `Reading.question`. */
export class Question extends InputError {
  readonly asked: Asked;

  constructor(about: Asked['about'], message: Doubt, choices?: Asked['choices']) {
    super(message);
    this.asked = { about, message, choices };
  }
}
