using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Media.Video;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;

namespace FrameFarm.Farm.Tests;

/// <summary>What each package brings with it, and what must agree between them.</summary>
public class PackageTests
{
    [Fact]
    public void The_http_client_brings_nothing_heavy() =>
        Assert.Equal(["FrameFarm.Bundles", "FrameFarm.Limits", "Polly.Core"], ClosureOf("FrameFarm.Client"));

    [Fact]
    public void The_orleans_client_brings_no_server_and_no_story_language()
    {
        var closure = ClosureOf("FrameFarm.Client.Orleans");

        Assert.Contains("Microsoft.Orleans.Client", closure);
        Assert.Empty(closure.Intersect(["Microsoft.Orleans.Server", "FrameFarm.Stories", "FrameFarm.Html"]));
    }

    [Fact]
    public void The_farm_still_brings_the_story_loader() =>
        Assert.Contains("FrameFarm.Stories", ClosureOf("FrameFarm.Farm"));

    [Theory, InlineData("FrameFarm.Stories"), InlineData("FrameFarm.Farm")]
    public void The_engine_version_covers_all_code_that_shapes_a_result(string project)
    {
        var farm = BuildId.Of(typeof(FarmOptions).Assembly);
        var covered = $"{new SkiaEngine().Version} {farm}";
        var ours = ClosureOf(project).Where(name => name.StartsWith("FrameFarm.", StringComparison.Ordinal));

        Assert.All(ours.Append(project), name =>
            Assert.Contains($"{Assembly.Load(name).ManifestModule.ModuleVersionId}", covered)
        );
    }

    [Fact]
    public void The_clients_usual_encoding_is_the_encoders()
    {
        var usual = new EncodingSettings();
        Assert.Equal((VideoSettings.UsualPreset, VideoSettings.UsualCrf), (usual.Preset, usual.Crf));
    }

    /// <summary>
    /// A property that is added to a record and not to its surrogate would be lost between silos.
    /// </summary>
    [Theory]
    [InlineData(typeof(JobStatus))]
    [InlineData(typeof(NodeStatus))]
    [InlineData(typeof(EncodingSettings))]
    [InlineData(typeof(Versions))]
    public void Every_property_of_a_clients_record_crosses_between_silos(Type type)
    {
        var sent = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var (index, property) in type.GetProperties().Index())
        {
            property.SetValue(sent, SampleOf(property.PropertyType, index + 1));
        }

        Assert.Equivalent(sent, RoundTrip(sent), strict: true);
    }

    [Theory, InlineData(null), InlineData("veryfast"), InlineData("slow")]
    public void A_stored_order_and_a_stored_job_know_whether_a_preset_was_chosen(string? preset)
    {
        var encoding = new EncodingSettings { ChosenPreset = preset };
        var order = new Order(new(new RenderSettings(OutputFormat.Mp4) { Encoding = encoding }));

        Assert.Equal(encoding, OrderJson.Read<Order>(OrderJson.Write(order)).Request.Settings.Encoding);
        Assert.Equal(encoding, RoundTrip(encoding));
    }

    [Fact]
    public void A_refusal_crosses_between_silos()
    {
        var received = RoundTrip<Exception>(new BadRequestException("No."));
        Assert.Equal("No.", Assert.IsType<BadRequestException>(received).Message);
    }

    /// <summary>
    /// All that a restore gives a program which references the project, but for the analyzer.
    /// </summary>
    private static List<string> ClosureOf(string project)
    {
        var assets = File.ReadAllText(Repository.PathOf("artifacts", "obj", project, "project.assets.json"));
        var names = JsonNode.Parse(assets)!["libraries"]!
            .AsObject()
            .Select(library => library.Key.Split('/')[0]);
        return [.. names.Except(["Microsoft.CodeAnalysis.PublicApiAnalyzers"]).Order()];
    }

    private static T? RoundTrip<T>(T value)
    {
        using var services = new ServiceCollection().AddSerializer().BuildServiceProvider();
        var serializer = services.GetRequiredService<Serializer>();
        return serializer.Deserialize<T>(serializer.SerializeToArray(value));
    }

    private static object SampleOf(Type type, int number) =>
        (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            { IsEnum: true } => Enum.ToObject(type, 1),
            { Name: nameof(Int32) } => number,
            { Name: nameof(Boolean) } => true,
            { Name: nameof(String) } => $"text {number}",
            { Name: nameof(DateTimeOffset) } => DateTimeOffset.UnixEpoch.AddDays(number),
            { Name: nameof(Versions) } => Specs.Versions,
            _ => new[] { $"item {number}" },
        };
}
