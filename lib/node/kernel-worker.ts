import { parentPort } from 'node:worker_threads';
import { exposeKernel } from '../coverage/kernel-api';
import { endpointOf } from './endpoint';

exposeKernel(endpointOf(parentPort!));
