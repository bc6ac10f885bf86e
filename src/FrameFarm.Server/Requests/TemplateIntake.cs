using System.Net;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Templates;
using FrameFarm.Limits;
using FrameFarm.Server.Webhooks;

namespace FrameFarm.Server.Requests;

/// <summary>Hands the farm the templates, values and tables that requests bring.</summary>
internal sealed class TemplateIntake(
    OrleansTemplateClient farm,
    IProjectReader reader,
    IStore store,
    RequestLimits requestLimits,
    WebhookSender webhooks,
    FarmOptions options
)
{
    /// <param name="story">The story's path in a zip.</param>
    public Task<StoredTemplate> PutAsync(string name, string? story, HttpRequest request)
    {
        QueryNames.AllowOnly(request, "story");
        return WithBodyAsync(request, BodyKinds.Templates, (upload, aborted) =>
            farm.PutTemplateAsync(
                Caller.Of(request.HttpContext).Team,
                name,
                upload with
                {
                    Story = story,
                },
                aborted
            )
        );
    }

    public async Task<JobStatus> SubmitJobAsync(string name, TemplateQuery query, HttpRequest request)
    {
        var asked = Read(query, request) with { Version = query.Version };
        if (SentForm.IsOne(request))
        {
            asked = await AddFormAsync(await ReadFormAsync(request), name, asked, request);
        }
        else if (await ReadTextAsync(request) is { Length: > 0 } body)
        {
            asked =
                BodyKinds.TypeOf(request.ContentType) == BodyKinds.Json
                    ? asked with
                    {
                        Vars = SentValues.Merge(asked.Vars, SentValues.ParseBody(body, "The body")),
                    }
                    : throw new FarmException(
                        HttpStatusCode.UnsupportedMediaType,
                        $"Send the values as {BodyKinds.Json}, or with files as {BodyKinds.Form}."
                    );
        }

        return await farm.SubmitJobAsync(name, asked, request.HttpContext.RequestAborted);
    }

    public async Task<BatchStatus> SubmitBatchAsync(string name, TemplateQuery query, HttpRequest request)
    {
        var asked = Read(query, request) with { Version = query.Version };
        if (!SentForm.IsOne(request))
        {
            return await WithBodyAsync(request, BodyKinds.Tables, (rows, aborted) =>
                farm.SubmitBatchAsync(name, rows, asked, aborted)
            );
        }

        var form = await ReadFormAsync(request);
        var table = await form.TakeAsync("rows", BodyKinds.Tables);
        asked = await AddFormAsync(form, name, asked, request);
        return await farm.SubmitBatchAsync(name, table, asked, request.HttpContext.RequestAborted);
    }

    /// <summary>
    /// For a story that comes with its table, and that the farm is not to keep as a template.
    /// </summary>
    public async Task<BatchStatus> SubmitBatchAsync(BatchQuery query, HttpRequest request)
    {
        var asked = Read(query, request);
        if (!SentForm.IsOne(request))
        {
            throw new FarmException(
                HttpStatusCode.UnsupportedMediaType,
                $"Send the parts \"story\" and \"rows\" as {BodyKinds.Form}."
            );
        }

        var form = await ReadFormAsync(request);
        var story = await form.TakeAsync("story", BodyKinds.Templates) with { Story = query.Story };
        var table = await form.TakeAsync("rows", BodyKinds.Tables);
        var variables = form.MayNameVariables ? await ListVariablesAsync(story, request) : [];
        asked = await form.AddToAsync(asked, variables);
        return await farm.SubmitBatchAsync(story, table, asked, request.HttpContext.RequestAborted);
    }

    private async Task<string[]> ListVariablesAsync(Upload story, HttpRequest request)
    {
        var aborted = request.HttpContext.RequestAborted;
        try
        {
            var project = await store.KeepAsync(story, StoreKeys.Project, aborted);
            return await reader.ListVariablesAsync(project, aborted);
        }
        catch (ProjectException error)
        {
            throw new BadRequestException(error.Message);
        }
    }

    private TemplateRequest Read(RenderQuery query, HttpRequest request)
    {
        webhooks.Check(query.Webhook);
        return query.ToTemplateRequest(request, options.Engine);
    }

    private Task<SentForm> ReadFormAsync(HttpRequest request) =>
        SentForm.ReadAsync(request, requestLimits, options.Limits);

    private async Task<TemplateRequest> AddFormAsync(
        SentForm form,
        string templateName,
        TemplateRequest asked,
        HttpRequest request
    )
    {
        var template = await farm.GetTemplateAsync(
            asked.Team,
            templateName,
            asked.Version,
            request.HttpContext.RequestAborted
        );
        return await form.AddToAsync(asked, template.Variables.Select(variable => variable.Name));
    }

    private Task<string> ReadTextAsync(HttpRequest request) =>
        requestLimits.ReadAsync(request, Limit.StorySize, () =>
            SentText.ReadJsonAsync(
                request.Body,
                request.ContentType,
                "The body",
                request.HttpContext.RequestAborted
            )
        );

    private Task<T> WithBodyAsync<T>(
        HttpRequest request,
        BodyKinds kinds,
        Func<Upload, CancellationToken, Task<T>> send
    )
    {
        var body = new Upload(kinds.FileNameOf(request.ContentType), () => request.Body);
        var aborted = request.HttpContext.RequestAborted;
        return requestLimits.ReadAsync(request, kinds.LimitOf(body.FileName), async () =>
            await send(await SentText.InUtf8Async(body, request.ContentType, aborted), aborted)
        );
    }
}
