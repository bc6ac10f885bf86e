namespace FrameFarm.Testing;

internal static class SampleStory
{
    private const string SceneRule =
        ".abeamer-scene { width: 320px; height: 150px; background: linear-gradient(navy, orange) }";

    private const string BoxRule =
        "#box { position: absolute; top: 40px; width: 60px; height: 60px; background: white }";

    /// <summary>A box that crosses a gradient in so many frames, no two of them alike.</summary>
    /// <param name="more">More members of the animation.</param>
    public static string Json(int frames, string html = "", string more = "") =>
        $$$$"""
            {"config": {"abeamer": {
              "width": 320, "height": 180, "fps": 30,
              "html": ["<div class='abeamer-scene'><div id='box'></div>{{{{html}}}}</div>"],
              "css": [
                {"path": "", "text": "{{{{SceneRule}}}}"},
                {"path": "", "text": "{{{{BoxRule}}}}"}],
              "animations": [[[{"selector": "#box", "duration": "{{{{frames}}}}f", {{{{more}}}} "props": [
                {"prop": "left", "valueStart": 0, "value": 260},
                {"prop": "transform", "valueStart": 0, "value": 3600, "valueFormat": "rotate(%fdeg)"}]}]]]
            }}}
            """;
}
