import { drawBloom } from './sketch-art.js';

drawBloom(document.querySelector('touch-canvas'));
document.querySelector('.cards').classList.add('shown');

// `npm start -- FOLDER` lists that folder's photos here.
const photos = await (await fetch('photos.json')).json();
if (photos.length) document.querySelector('#hero').source = photos;
