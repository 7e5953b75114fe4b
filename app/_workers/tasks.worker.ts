import { expose } from '@/lib/threads/remote';
import { tasks } from './tasks';

expose(tasks);
