import { expose } from 'comlink';
import { browserPlatform } from '../../engine/gpu/browser.js';
import { workshopOn } from './workshop.js';

expose(workshopOn(browserPlatform));
