import { expose } from 'comlink';
import { ImageService } from './image-service.js';

expose(new ImageService());
