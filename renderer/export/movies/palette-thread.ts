import { worker } from 'workerpool';
import { flcFrame } from '../../formats/images/flic/write-flc';
import { gifFrame } from '../../formats/images/write-gif';

// The entry point of the threads that `paletted-frames.ts` starts.

worker({ gifFrame, flcFrame });
