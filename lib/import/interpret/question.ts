import { InputError, type Message } from '../../text/message';
import type { Reading } from '../reading';

/** Stops a reading at something that only the user can tell. Readers return it as `Reading.question`. */
export class Question extends InputError {
  constructor(
    readonly about: NonNullable<Reading['question']>['about'],
    message: Message,
  ) {
    super(message);
  }
}
