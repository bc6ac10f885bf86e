using System.Text.Json.Serialization;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Teams;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Client;

/// <summary>The JSON that the HTTP API and the commands speak.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(JobPage))]
[JsonSerializable(typeof(NodeStatus[]))]
[JsonSerializable(typeof(TemplateList))]
[JsonSerializable(typeof(BatchPage))]
[JsonSerializable(typeof(OutputLink))]
[JsonSerializable(typeof(JobContent))]
[JsonSerializable(typeof(KeyRequest))]
[JsonSerializable(typeof(KeyList))]
[JsonSerializable(typeof(TeamList))]
[JsonSerializable(typeof(UsageReport))]
[JsonSerializable(typeof(UploadState))]
[JsonSerializable(typeof(Problem))]
internal sealed partial class FarmJson : JsonSerializerContext;

/// <summary>The part of RFC 9457's problem details that a person reads.</summary>
internal sealed record Problem(string? Title, string? Detail);

/// <summary>The part of a job's details that tells which bundle it renders.</summary>
internal sealed record JobContent(string? ContentHash);
