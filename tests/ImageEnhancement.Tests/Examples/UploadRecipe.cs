#nullable enable
using System.Net;
using System.Net.Sockets;
using System.Text;
using ImageEnhancement.IO;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ImageEnhancement.Tests.Examples;

/// <summary>The manual's upload recipe on Kestrel, with clients that behave and clients that do not. The benchmarks use it too.</summary>
internal sealed class UploadRecipe : ILoggerProvider, ILogger
{
    private const int AtOnce = 12;

    private readonly HttpClient client = new() { Timeout = TimeSpan.FromMinutes(5) };
    private readonly WebApplication app;
    private int errors;

    public UploadRecipe()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders().AddProvider(this);
        app = builder.Build();

        var enhancer = new AutoEnhancer();
        var limits = new LoadOptions { MaxBytes = 30_000_000, MaxPixels = 50_000_000 };
        var slots = new SemaphoreSlim(Environment.ProcessorCount);
        app.MapPost("/enhance", async (HttpRequest request, HttpResponse response, CancellationToken aborted) =>
        {
            await slots.WaitAsync(aborted);
            try
            {
                using Photo photo = await Photo.LoadAsync(request.Body, limits, aborted);
                using Photo clear = photo.Enhance(enhancer, new EnhanceOptions { MaxDegreeOfParallelism = 1, CancellationToken = aborted });
                response.ContentType = "image/jpeg";
                await clear.SaveAsync(response.Body, PhotoFormat.Jpeg, new SaveOptions { StripMetadata = true }, aborted);
                return Results.Empty;
            }
            catch (Exception exception) when (exception is IOException or ArgumentException && !response.HasStarted)
            {
                return Results.Problem(exception.Message, statusCode: StatusCodes.Status400BadRequest);
            }
            finally
            {
                slots.Release();
            }
        });
    }

    /// <summary>How many the server has logged.</summary>
    public int Errors => errors;

    private Uri Address => new($"{app.Urls.Single()}/enhance");

    public Task StartAsync() => app.StartAsync();

    public Task StopAsync() => app.StopAsync();

    public Task<HttpResponseMessage> PostAsync(byte[] file) => client.PostAsync(Address, new ByteArrayContent(file));

    /// <summary>Of every five, one is a cut file, and one client leaves. Returns how many answers were not as they should be.</summary>
    public async Task<int> FloodAsync(byte[] file, int uploads)
    {
        int wrong = 0;
        await Parallel.ForAsync(0, uploads, new ParallelOptions { MaxDegreeOfParallelism = AtOnce }, async (upload, stop) =>
        {
            if (upload % 5 == 4)
            {
                await AbandonAsync(file, sent: upload % 2 == 0 ? file.Length : file.Length / 2);
                return;
            }

            bool isCut = upload % 5 == 2;
            using var request = new HttpRequestMessage(HttpMethod.Post, Address);
            request.Content = new ByteArrayContent(file, 0, isCut ? file.Length / 2 : file.Length);
            using HttpResponseMessage answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
            await answer.Content.CopyToAsync(Stream.Null, stop);
            Interlocked.Add(ref wrong, answer.StatusCode == (isCut ? HttpStatusCode.BadRequest : HttpStatusCode.OK) ? 0 : 1);
        });
        return wrong;
    }

    public void Dispose() => client.Dispose();

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    void ILogger.Log<TState>(LogLevel level, EventId id, TState state, Exception? exception, Func<TState, Exception?, string> format)
    {
        if (level >= LogLevel.Error)
        {
            Interlocked.Increment(ref errors);
            Console.Error.WriteLine($"{format(state, exception)} {exception}");
        }
    }

    private async Task AbandonAsync(byte[] file, int sent)
    {
        using var connection = new TcpClient();
        await connection.ConnectAsync(IPAddress.Loopback, Address.Port);
        string head = $"POST /enhance HTTP/1.1\r\nHost: localhost\r\nContent-Length: {file.Length}\r\n\r\n";
        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        await connection.GetStream().WriteAsync(file.AsMemory(0, sent));
    }
}
