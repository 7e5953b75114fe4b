import { CoverageEngine } from '@/lib/coverage/engine';
import { expose } from '@/lib/threads/remote';
import { createPlanner } from './planner';
import { kernelThreads, startWorker } from './threads';

expose(createPlanner(new CoverageEngine(() => startWorker('kernel'), kernelThreads())));
