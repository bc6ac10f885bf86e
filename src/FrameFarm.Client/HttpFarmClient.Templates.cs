using System.Text.Json.Serialization.Metadata;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using static FrameFarm.Farm.Client.FarmRoutes;

namespace FrameFarm.Farm.Client;

public sealed partial class HttpFarmClient : ITemplateClient
{
    /// <inheritdoc/>
    /// <remarks>Each upload that arrives is a version, so one whose answer is lost is not sent again.</remarks>
    public async Task<StoredTemplate> PutTemplateAsync(
        string name,
        Upload story,
        CancellationToken cancellation = default
    )
    {
        var path = With(OfTemplate(name), ("story", story.Story));
        var type = RequestBodies.TypeOfStory(story);
        var sent = await Uploader.SendAheadAsync(story, cancellation);
        return await _server.ReadAtMostOnceAsync(
            () => WithBody(HttpMethod.Put, path, RequestBodies.ContentOf(sent, type)),
            FarmJson.Default.StoredTemplate,
            cancellation
        );
    }

    /// <inheritdoc/>
    public Task<StoredTemplate> GetTemplateAsync(
        string name,
        int? version = null,
        CancellationToken cancellation = default
    )
    {
        var path = With(OfTemplate(name), ("version", version));
        return _server.ReadAsync(HttpMethod.Get, path, FarmJson.Default.StoredTemplate, cancellation);
    }

    /// <inheritdoc/>
    public async Task<StoredTemplate[]> ListTemplatesAsync(CancellationToken cancellation = default)
    {
        var list = await _server.ReadAsync(
            HttpMethod.Get,
            "templates",
            FarmJson.Default.TemplateList,
            cancellation
        );
        return list.Templates;
    }

    /// <inheritdoc/>
    public Task DeleteTemplateAsync(string name, CancellationToken cancellation = default) =>
        RemoveAsync(OfTemplate(name), cancellation);

    /// <inheritdoc/>
    public Task<JobStatus> SubmitJobAsync(
        string templateName,
        TemplateRequest request,
        CancellationToken cancellation = default
    )
    {
        var path = With($"{OfTemplate(templateName)}/jobs", ParametersOf(request));
        return OrderAsync(path, request, [], FarmJson.Default.JobStatus, cancellation);
    }

    /// <inheritdoc/>
    public Task<BatchStatus> SubmitBatchAsync(
        string templateName,
        Upload table,
        TemplateRequest request,
        CancellationToken cancellation = default
    )
    {
        var path = With($"{OfTemplate(templateName)}/batches", ParametersOf(request));
        return OrderAsync(path, request, [("rows", table)], FarmJson.Default.BatchStatus, cancellation);
    }

    /// <summary>Queues a job for each row of a table, with a story that the farm does not keep as a template.</summary>
    /// <param name="story">A story's YAML, JSON or HTML file, or a zip of its folder.</param>
    /// <param name="table">A CSV, JSON, JSON Lines or xlsx file.</param>
    public Task<BatchStatus> SubmitStoryBatchAsync(
        Upload story,
        Upload table,
        TemplateRequest request,
        CancellationToken cancellation = default
    )
    {
        var path = With("batches", [.. ParametersOf(request), ("story", story.Story)]);
        (string, Upload)[] parts = [("story", story), ("rows", table)];
        return OrderAsync(path, request, parts, FarmJson.Default.BatchStatus, cancellation);
    }

    /// <inheritdoc/>
    public Task<BatchStatus> GetBatchAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Get, OfBatch(id), FarmJson.Default.BatchStatus, cancellation);

    /// <inheritdoc/>
    public Task<BatchPage> ListBatchesAsync(
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    )
    {
        var path = With("batches", ("limit", limit), ("after", after));
        return _server.ReadAsync(HttpMethod.Get, path, FarmJson.Default.BatchPage, cancellation);
    }

    /// <inheritdoc/>
    public Task<BatchStatus> CancelBatchAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(HttpMethod.Delete, OfBatch(id), FarmJson.Default.BatchStatus, cancellation);

    /// <inheritdoc/>
    public Task<BatchStatus> RetryBatchAsync(string id, CancellationToken cancellation = default) =>
        _server.ReadAsync(
            HttpMethod.Post,
            $"{OfBatch(id)}/retry",
            FarmJson.Default.BatchStatus,
            cancellation
        );

    /// <inheritdoc/>
    public Task<Stream> OpenBatchOutputAsync(string id, CancellationToken cancellation = default) =>
        OpenDownloadAsync($"{OfBatch(id)}/output", $"batch {id}", cancellation);

    /// <summary>A zip with the output of each row that has succeeded so far.</summary>
    public Task<Stream> OpenPartialBatchOutputAsync(string id, CancellationToken cancellation = default) =>
        OpenDownloadAsync(With($"{OfBatch(id)}/output", ("partial", "true")), $"batch {id}", cancellation);

    /// <summary>Makes an address at which the zip of a batch's outputs can be fetched with no key.</summary>
    /// <param name="lifetime">How long it works; by default an hour.</param>
    public Task<OutputLink> CreateBatchLinkAsync(
        string id,
        TimeSpan? lifetime = null,
        CancellationToken cancellation = default
    ) => CreateLinkAsync(OfBatch(id), lifetime, cancellation);

    /// <inheritdoc/>
    public Task<JobPage> FindJobsAsync(
        JobFilter filter,
        int limit = JobPage.UsualSize,
        long? after = null,
        CancellationToken cancellation = default
    )
    {
        var path = With("jobs", [("limit", limit), ("after", after), .. ParametersOf(filter)]);
        return _server.ReadAsync(HttpMethod.Get, path, FarmJson.Default.JobPage, cancellation);
    }

    /// <summary>
    /// A large body waits for the server's leave. One that is refused half way would break the connection, and
    /// the reason would be lost.
    /// </summary>
    private static HttpRequestMessage WithBody(HttpMethod method, string path, HttpContent body) =>
        new(method, path) { Content = body, Headers = { ExpectContinue = body is not StringContent } };

    private async Task<T> OrderAsync<T>(
        string path,
        TemplateRequest request,
        (string Name, Upload File)[] parts,
        JsonTypeInfo<T> answer,
        CancellationToken cancellation
    )
    {
        var key = KeyOr(request.IdempotencyKey);
        var files = new List<(string, Upload)>();
        foreach (var (name, file) in parts.Concat(RequestBodies.PartsOf(request)))
        {
            files.Add((name, await Uploader.SendAheadAsync(file, cancellation)));
        }

        return await _server.ReadAsync(Submission, answer, cancellation);

        HttpRequestMessage Submission()
        {
            var message = WithBody(HttpMethod.Post, path, RequestBodies.Of(request, files));
            message.Headers.Add(IdempotencyKey, key);
            return message;
        }
    }
}
