// These share one server and one browser, which take seconds to start.
import "./preview/timeline.js";
import "./preview/keys.js";
import "./preview/picture.js";
import "./preview/sound.js";
import "./preview/saving.js";
