using System.Text.Json.Nodes;

namespace FrameFarm.Benchmarks.Workloads;

/// <summary>Variations on promo-1080p's JSON.</summary>
internal static class PromoEdits
{
    public static string LengthenFirstScene(string story) =>
        InsertFirst(
            story,
            scene: 0,
            """[{"tasks": [{"handler": "add-stills", "params": {"duration": "1s"}}]}]"""
        );

    public static string GreetByVariable(string story) =>
        InsertFirst(
            story,
            scene: ^1,
            """
            [{"selector": "#greeting", "duration": "1f", "advance": false,
              "props": [{"prop": "text", "valueText": "='Hello ' + name + ', your first bag is free'"}]}]
            """
        );

    private static string InsertFirst(string story, Index scene, string batch)
    {
        var json = JsonNode.Parse(story)!;
        json["config"]!["abeamer"]!["animations"]!.AsArray()[scene]!
            .AsArray()
            .Insert(0, JsonNode.Parse(batch));
        return json.ToJsonString();
    }
}
