// These share two renders and one browser, which take seconds.
import "./player/files.js";
import "./player/journeys.js";
import "./player/delays.js";
