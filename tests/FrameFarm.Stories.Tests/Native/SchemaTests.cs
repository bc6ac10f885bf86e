using System.Text.Json;
using FrameFarm.ABeamer.Animations;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Native.Steps;
using FrameFarm.Stories.Formats;
using Json.Schema;

namespace FrameFarm.Stories.Tests.Native;

public sealed class SchemaTests
{
    private static readonly JsonElement Text = JsonElement.Parse(
        File.ReadAllBytes(Repository.PathOf("schema", "story.schema.json"))
    );
    private static readonly JsonSchema Schema = JsonSchema.Build(Text);

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("examples"), "story.yaml", SearchOption.AllDirectories)
                .Select(path => new FileInfo(path).Directory!.Name),
        ];

    [Fact]
    public void The_schema_has_just_the_fields_that_the_reader_takes()
    {
        var tables = typeof(NativeFields)
            .GetFields()
            .Select(table => (table.Name, (string[])table.GetValue(null)!))
            .Concat([
                ("Animation", [.. FieldNames.OfAnimations, .. Repeater.Fields]),
                ("Property", FieldNames.OfProperties),
            ]);

        foreach (var (kind, fields) in tables)
        {
            var definition =
                kind == "Story"
                    ? Text
                    : Text.GetProperty("$defs").GetProperty(JsonNamingPolicy.CamelCase.ConvertName(kind));
            Assert.Equal(
                fields.Order(),
                definition.GetProperty("properties").EnumerateObject().Select(field => field.Name).Order()
            );
        }
    }

    [Fact]
    public void The_schema_offers_every_easing_and_transition()
    {
        var toolkit = FrontEnds.NewToolkit();

        Assert.Empty(toolkit.Vocabulary.Easings.Names.Except(Offered("easing")));
        Assert.Equal(toolkit.Transitions.Names, Offered("transitionName"));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_fits_the_schema_and_renders_without_a_warning(string name)
    {
        var path = Repository.PathOf("examples", name, "story.yaml");
        Assert.True(Fits(File.ReadAllBytes(path)));
        if (name == "social")
        {
            // Its media have to be made first, which the farm's tests do.
            return;
        }

        var story = StoryLoader.Load(path);
        using var renderer = new FrameRenderer(story.Bundle, scale: 0.25);

        Assert.Empty(story.Warnings);
        Assert.NotEqual(
            renderer.Render(0).Pixels.ToArray(),
            renderer.Render(story.Bundle.Facts.FrameCount / 2).Pixels.ToArray()
        );
    }

    [Fact]
    public void The_schema_refuses_a_misspelt_field() =>
        Assert.False(Fits("scenes: [{steps: [{to: {x: 1}, duraton: 1s}]}]"u8));

    private static IEnumerable<string?> Offered(string definition) =>
        Text.GetProperty("$defs")
            .GetProperty(definition)
            .GetProperty("anyOf")[0]
            .GetProperty("enum")
            .EnumerateArray()
            .Select(name => name.GetString());

    private static bool Fits(ReadOnlySpan<byte> yaml) =>
        Schema
            .Evaluate(
                JsonSerializer.SerializeToElement(
                    Plain(YamlReader.Read(yaml, "", new Budget(LimitSet.Defaults)))
                )
            )
            .IsValid;

    private static object? Plain(Datum datum) =>
        datum.IsList ? datum.Items.Select(Plain).ToList()
        : datum.IsObject ? datum.Fields.ToDictionary(field => field.Key, field => Plain(field.Value))
        : datum.Content;
}
