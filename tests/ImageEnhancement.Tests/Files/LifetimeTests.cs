using System.IO.Pipelines;
using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Files;

/// <summary>Streams, cancellation and disposal.</summary>
[Category(Categories.AnyWidth)]
public class LifetimeTests
{
    private static readonly byte[] Sample = File.ReadAllBytes(Paths.Sample);

    [Test]
    public async Task AsynchronousCallsGiveTheSameBytes()
    {
        using var folder = new TempFolder();
        var pipe = new Pipe();
        using Photo photo = await Photo.LoadAsync(Paths.Sample);
        Task<Photo> loading = Photo.LoadAsync(pipe.Reader.AsStream());
        await photo.SaveAsync(pipe.Writer.AsStream(), PhotoFormat.Bmp);
        await pipe.Writer.CompleteAsync();
        await (await loading).SaveAsync(folder["copy.png"]);
        Assert.That(await File.ReadAllBytesAsync(folder["copy.png"]), Is.EqualTo(TestFiles.Open(photo.Encode(PhotoFormat.Bmp))
            .Encode(PhotoFormat.Png)));
        Expect.Same(Pictures.Load(folder["copy.png"]), photo.ToPlanarImage());
    }

    [Test]
    public void CancellingStopsAWaitingReadAndLeavesNoFile()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        Task<Photo> loading = Photo.LoadAsync(new Pipe().Reader.AsStream(), null, stop.Token);
        stop.Cancel();
        Photo photo = TestFiles.Open(Sample);
        Assert.CatchAsync<OperationCanceledException>(() => loading);
        CancellationToken TokenOf(SaveOptions options, CancellationToken token) =>
            Assert.CatchAsync<OperationCanceledException>(() => photo.SaveAsync(folder["a.jpg"], options, token)).CancellationToken;
        Assert.That(TokenOf(null, stop.Token), Is.EqualTo(stop.Token));
        Assert.That(TokenOf(new() { CancellationToken = stop.Token }, default), Is.EqualTo(stop.Token));
        Assert.That(folder.Files(), Is.Empty);
    }

    [Test]
    public void NoMoreIsReadThanTheLimit([Values] bool canSeek)
    {
        var bytes = new MemoryStream(Sample);
        Photo Load(long limit)
        {
            bytes.Position = 0;
            return Photo.Load(canSeek ? bytes : PipeReader.Create(bytes).AsStream(), new() { MaxBytes = limit });
        }

        Assert.That(Load(Sample.Length).Width, Is.EqualTo(640));
        Assert.That(() => Load(Sample.Length - 1), Throws.TypeOf<PhotoException>().With.Message.Contains($"{Sample.Length - 1} bytes"));
        Assert.That(() => Load(5000), Throws.TypeOf<PhotoException>());
        Assert.That(bytes.Position, Is.LessThan(10_000));
    }

    [Test]
    public void AStreamThatWasNotRewoundIsCalledThat()
    {
        var stream = new MemoryStream();
        stream.Write(Sample);
        Assert.That(() => Photo.Load(stream), Throws.TypeOf<PhotoException>().With.Message.Matches("its end.*Rewind"));
    }

    [Test]
    public void DisposingHarmsNoOtherPhotoAndEndsThisOne()
    {
        Photo photo = TestFiles.Open(Sample);
        Photo same = photo.WithDepth(photo.Depth);
        photo.Dispose();
        photo.Dispose();
        Expect.Same(same.ToPlanarImage(), Pictures.Load(Paths.Sample));
        Action[] uses =
        [
            () => _ = photo.Width, () => _ = photo.LeftOut, () => photo.ToPlanarImage(), () => photo.WithDepth(SampleDepth.EightBit),
            () => photo.Enhance(new AutoEnhancer()), () => photo.Encode(PhotoFormat.Png),
            () => photo.SaveAsync(Stream.Null, PhotoFormat.Png).GetAwaiter().GetResult(),
        ];
        Array.ForEach(uses, use => Assert.That(use, Throws.TypeOf<ObjectDisposedException>()));
    }

    [Test]
    public void AClaimOnPixelsIsReleasedOnlyOnce()
    {
        using var first = Raster.Allocate(width: 8, height: 8, bands: 1, SampleDepth.EightBit);
        Raster second = first.Shared();
        second.Dispose();
        second.Dispose();
        Assert.That(() => second.Bytes.Length, Throws.TypeOf<ObjectDisposedException>());

        // Freed memory cannot be claimed.
        using Raster third = first.Shared();
        Assert.That(third.Address, Is.EqualTo(first.Address));
    }

    [Test]
    public void InARaceWithDisposingEachUseIsWholeOrThrows()
    {
        byte[] expected = TestFiles.Open(Sample).Encode(PhotoFormat.Bmp);
        for (int round = 0; round < 20; round++)
        {
            Photo photo = TestFiles.Open(Sample);
            using var started = new ManualResetEventSlim();
            Task user = Task.Run(() =>
            {
                while (photo.Encode(PhotoFormat.Bmp).SequenceEqual(expected))
                {
                    started.Set();
                }
            });
            started.Wait(TimeSpan.FromSeconds(30));
            photo.Dispose();

            // Freed memory would be given to this one.
            using Photo other = Photo.FromPlanarImage(new PlanarImage(640, 427, 3));
            Assert.ThrowsAsync<ObjectDisposedException>(() => user);
        }
    }
}
