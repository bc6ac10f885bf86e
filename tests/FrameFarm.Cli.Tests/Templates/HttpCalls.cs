using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;

namespace FrameFarm.Cli.Tests.Templates;

/// <summary>The routes, called as a backend with no client library would call them.</summary>
internal static class HttpCalls
{
    public static StringContent Text(string text, string type) => new(text, Encoding.UTF8, type);

    public static StringContent Yaml(string text) => Text(text, "application/yaml");

    public static StringContent Json(string text) => Text(text, "application/json");

    public static StringContent Csv(params IEnumerable<string> lines) =>
        Text(string.Join('\n', lines), "text/csv");

    public static ByteArrayContent Bytes(byte[] content, string type) =>
        new(content) { Headers = { ContentType = MediaTypeHeaderValue.Parse(type) } };

    public static ByteArrayContent Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return Bytes(bytes.ToArray(), "application/zip");
    }

    /// <summary>A part with no file's name is text.</summary>
    public static MultipartFormDataContent Form(params (string Name, string? File, string Text)[] parts)
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, file, text) in parts)
        {
            var content = new StringContent(text);
            content.Headers.ContentDisposition = new("form-data") { Name = name, FileName = file };
            form.Add(content);
        }

        return form;
    }

    public static OrderedDictionary<string, byte[]> Unzip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return new(zip.Entries.Select(entry => KeyValuePair.Create(entry.FullName, ContentOf(entry))));

        static byte[] ContentOf(ZipArchiveEntry entry)
        {
            var content = new byte[entry.Length];
            using var stream = entry.Open();
            stream.ReadExactly(content);
            return content;
        }
    }

    /// <summary>A picture of one colour.</summary>
    public static string Square(string colour) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><path d='M0 0h9v9H0z' fill='{colour}'/></svg>";

    public static async Task<JsonNode> Expect(this Task<HttpResponseMessage> sending, int status)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{(int)response.StatusCode}, not {status}: {body}");
        return JsonNode.Parse(body is "" ? "{}" : body)!;
    }

    /// <summary>Gives the problem's message.</summary>
    public static async Task<string> Refused(this Task<HttpResponseMessage> sending, int status, string said)
    {
        var detail = (string)(await sending.Expect(status))["detail"]!;
        Assert.Contains(said, detail);
        return detail;
    }

    public static Task<JsonNode> ReadAsync(this HttpClient http, string path) =>
        http.GetAsync(path).Expect(200);

    public static async Task<JsonNode> WaitAsync(
        this HttpClient http,
        string path,
        Func<JsonNode, bool> until
    )
    {
        JsonNode? last = null;
        await Eventually.TrueAsync(async () => until(last = await http.ReadAsync(path)), () => $"{last}");
        return last!;
    }

    public static Task<JsonNode> EndOfAsync(this HttpClient http, string path) =>
        http.WaitAsync(path, work => work["finishedAt"] is not null);

    /// <summary>Posts a job or a batch, and gives its path.</summary>
    public static async Task<string> SubmitAsync(this HttpClient http, string route, HttpContent? body)
    {
        var accepted = await http.PostAsync(route, body).Expect(202);
        return $"/api/{(route.Contains("/batches") ? "batches" : "jobs")}/{accepted["id"]}";
    }

    /// <summary>The only frame of a job that must succeed.</summary>
    public static async Task<byte[]> FrameOfAsync(this HttpClient http, string job)
    {
        var ended = await http.EndOfAsync(job);
        Assert.True((string?)ended["state"] == "succeeded", $"{ended}");
        return Unzip(await http.GetByteArrayAsync($"{job}/output")).Values.Single();
    }

    public static async Task<byte[]> RenderAsync(this HttpClient http, string route, HttpContent? body) =>
        await http.FrameOfAsync(await http.SubmitAsync(route, body));

    public static (int Queued, int Running, int Succeeded, int Failed, int Cancelled) Counts(
        this JsonNode batch
    ) =>
        (
            (int)batch["queued"]!,
            (int)batch["running"]!,
            (int)batch["succeeded"]!,
            (int)batch["failed"]!,
            (int)batch["cancelled"]!
        );
}
