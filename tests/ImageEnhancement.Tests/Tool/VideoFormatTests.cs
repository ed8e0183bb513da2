namespace ImageEnhancement.Tests.Tool;

/// <summary>Codecs, shapes and tags.</summary>
public class VideoFormatTests : VideoFixture
{
    private const string Place = "+12.3400+056.7800/";

    [TestCase("in.h264", "", "out.mp4", "h264,160,120,yuv420p,25")]
    [TestCase("in.gif", "-vf split[a][b];[a]palettegen[p];[b][p]paletteuse", "out.mp4", "h264,160,120,yuv420p,25")]
    [TestCase("in.mkv", "-pix_fmt yuv444p -vf scale=161:119", "out.mp4", "h264,162,120,yuv420p,25")]
    [TestCase("in.mp4", "-c:v libx265 -x265-params log-level=none -pix_fmt yuv420p10le", "out.mp4", "hevc,160,120,yuv420p10le,25")]
    [TestCase("in.mov", "-c:v prores_ks", "out.mov", "prores,160,120,yuv422p10le,25")]
    [TestCase("in.mkv", "-c:v ffv1 -pix_fmt yuv444p10le", "out.mkv", "ffv1,160,120,yuv444p10le,25")]
    public void EachKindGetsACodecThatPlaysAndKeepsItsColours(string input, string options, string output, string facts)
    {
        Ffmpeg($"-f lavfi -i smptebars=s=160x120:d=1 {options} {input}".Replace("  ", " "));
        Run(0, input, "--amount", "0", "-o", output);
        Assert.That(VideoFacts(output, "codec_name,width,height,pix_fmt,nb_read_frames"), Is.EqualTo(facts));
        PlanarImage Bars(PlanarImage frame) =>
            Pictures.Make(7, 1, 3, (bar, _, c) => Enumerable.Range(0, 64).Average(i => frame.At(24 * bar + 6 + i % 8, 24 + i / 8, c)));
        Expect.Close(Bars(FirstFrame(output)), Bars(FirstFrame(input)), 5 / 255.0);
    }

    [Test]
    public void TheCodecCanBeChosenAndH264IsAlwaysEightBits()
    {
        Ffmpeg($"{DarkPicture} -c:v prores_ks in.mov");
        Assert.That(Run(0, "in.mov", "--codec", "h264", "-o", "out.mov").Errors, Does.Contain("8-bit 4:2:0"));
        Assert.That(VideoFacts("out.mov", "codec_name,pix_fmt"), Is.EqualTo("h264,yuv420p"));
        Assert.That(Run(1, "in.mov", "--codec", "h246", "-o", "a.mov").Errors, Does.Contain("no encoder").And.Contain("h264"));
        Assert.That(Run(1, "in.mov", "--codec", "h264", "-o", "a.webm").Errors, Does.Contain("cannot hold"));
        Run(2, "in.png", "--codec", "h264", "-o", "a.png");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ABuildWithoutX264TakesABroadcastClockAndHeedsTheQuality()
    {
        const string WithoutX264 = """case "$*" in *-encoders*) "$real" "$@" | grep -v 264; exit;; *libx264*) exit 1;; esac""";
        Ffmpeg($"{DarkPicture} in.ts");
        foreach (int quality in new[] { 20, 90 })
        {
            Outcome outcome = RunBehind(WithoutX264, $"in.ts --quality {quality} -o {quality}.mp4");
            Assert.That(outcome.ExitCode, Is.Zero, outcome.Errors);
        }

        Assert.That(VideoFacts("90.mp4", "codec_name,nb_read_frames"), Is.EqualTo("mpeg4,25"));
        Assert.That(new FileInfo(Folder["90.mp4"]).Length, Is.GreaterThan(2 * new FileInfo(Folder["20.mp4"]).Length));
    }

    [Test]
    public void ACodecOfFixedRateIsWritten([Values("25", "30000/1001")] string rate)
    {
        Ffmpeg($"-f lavfi -i testsrc2=s=160x120:r={rate} -frames:v 20 in.mp4");
        Run(0, "in.mp4", "--codec", "mpeg2video", "-o", "out.mkv");
        Assert.That(VideoFacts("out.mkv", "codec_name,nb_read_frames"), Is.EqualTo("mpeg2video,20"));
        Assert.That(Times("out.mkv", "v"), Is.EqualTo(Times("in.mp4", "v")).Within(0.002));
    }

    [Test]
    [Platform("Linux")]
    public void ACodecThatCannotWorkIsNamedAsTheCause()
    {
        Ffmpeg($"{DarkPicture} in.mp4");
        Assert.That(Run(1, "in.mp4", "--codec", "h264_vaapi", "-o", "a.mp4").Errors, Does.Contain("graphics card"));
        Outcome outcome = Processes.Finish(Start("in.mp4", "--codec", "qtrle", "-o", "a.mkv"));
        string said = outcome.ExitCode == 0 ? VideoFacts("a.mkv", "codec_name") : outcome.Errors;
        Assert.That(said, Does.Contain("qtrle").And.Not.Contain("disk"));
    }

    [Test]
    public void SurroundSoundReachesWebM()
    {
        Ffmpeg($"{WithSound} -af aformat=channel_layouts=5.1(side) -c:a ac3 in.mkv");
        Run(0, "in.mkv", "-o", "out.webm");
        Assert.That(Probe("out.webm", "stream=channels"), Does.Contain("channels=6"));
    }

    [Test]
    public void TagsAreKeptOrStripped([Values("mov", "mp4", "mkv")] string extension)
    {
        Ffmpeg(
            $"{WithSound} -metadata com.apple.quicktime.location.ISO6709={Place} -metadata com.apple.quicktime.make=Maker "
            + "-metadata:s:v language=fra -timecode 10:00:00:00 -movflags use_metadata_tags in.mov");
        Assert.That(Run(0, "in.mov", "-o", $"kept.{extension}").Errors, Is.Empty);
        Run(0, "in.mov", "--strip", "-o", $"bare.{extension}");

        Assert.That(
            Probe($"kept.{extension}", "format_tags:stream_tags"),
            Does.Contain(Place).And.Contain("Maker").And.Contain("10:00:00:00").And.Match("language=fr[ae]"));
        byte[] bare = File.ReadAllBytes(Folder[$"bare.{extension}"]);
        Assert.That(bare.Holds(Place) || bare.Holds("Maker"), Is.False);
        Assert.That(extension == "mkv" || bare[..100].Holds("moov"), "The index comes first, for a fast start.");
    }

    [Test]
    public void WhatAContainerDropsIsNamed()
    {
        Ffmpeg($"{DarkPicture} -metadata:s:v stereo_mode=left_right -metadata:s:v LENS=wide in.mkv");
        Assert.That(Run(0, "in.mkv", "-o", "out.mkv").Errors, Is.Empty);
        Assert.That(Probe("out.mkv", "stream_tags"), Does.Contain("left_right").And.Contain("wide"));
        Assert.That(Run(0, "in.mkv", "-o", "out.mp4").Errors, Does.Contain("the tag LENS").And.Contain("stereo views"));
    }

    [TestCase("in.mkv", "-c:v ffv1 -pix_fmt yuv422p -flags +ildct -field_order tt")]
    [TestCase("in.ts", "-c:v mpeg2video -q:v 1 -flags +ildct+ilme")]
    [TestCase("in.avi", "-c:v dvvideo -pix_fmt yuv420p")]
    public void InterlacedVideoIsDeinterlacedWithANote(string input, string options)
    {
        const string MovingEdge = "color=s=720x576:r=50:d=0.24,geq=lum=if(lt(X\\,100+40*N)\\,200\\,40):cb=128:cr=128";
        Ffmpeg($"-f lavfi -i {MovingEdge},interlace {options} {input}");
        Assert.That(Run(0, input, "--amount", "0", "-o", "out.mp4").Errors, Does.Contain("deinterlaced"));
        Assert.That(VideoFacts("out.mp4", "nb_read_frames"), Is.EqualTo("6"));
        Assert.That(FirstFrame(input).Crop(115, 100, 10, 40).Deviation(), Is.GreaterThan(0.2));
        Assert.That(FirstFrame("out.mp4").Crop(115, 100, 10, 40).Deviation(), Is.LessThan(0.03));
    }

    [Test]
    public void AClipThatTurnsUprightIsPadded([Values("", ",setfield=tff -flags +ildct+ilme")] string fields)
    {
        Ffmpeg($"-f lavfi -i color=white:s=160x96:d=0.4 -vf format=yuv420p{fields} -c:v libx264 a.ts");
        Ffmpeg($"-f lavfi -i color=white:s=96x160:d=0.4 -vf format=yuv420p{fields} -c:v libx264 b.ts");
        Join("in.ts", "a.ts", "b.ts");
        Assert.That(Run(0, "in.ts", "--amount", "0", "-o", "out.mp4").Errors, Does.Contain("changes its size"));
        Ffmpeg("-i out.mp4 -update 1 -pix_fmt rgb24 last.bmp");
        Assert.That(VideoFacts("out.mp4", "nb_read_frames"), Is.EqualTo("20"));
        Assert.That(Read("last.bmp").Mean(), Is.EqualTo(96.0 * 96 / 160 / 160).Within(0.02));
    }

    [Test]
    public void TheContainersCroppingIsFollowedAsFfmpegFollowsIt()
    {
        Ffmpeg($"{DarkPicture} in.mov");
        byte[] file = File.ReadAllBytes(Folder["in.mov"]);

        // A clean aperture of 120 × 120 goes after the codec's box. The index ends the file, so no offset moves.
        static byte[] Word(int number) => [.. BitConverter.GetBytes(number).Reverse()];
        byte[] aperture = [.. Word(40), .. "clap"u8, .. new[] { 120, 1, 120, 1, 0, 1, 0, 1 }.SelectMany(Word)];
        int Start(string box) => file.AsSpan().LastIndexOf(System.Text.Encoding.ASCII.GetBytes(box)) - 4;
        int Size(string box) => BitConverter.ToInt32([.. file.Skip(Start(box)).Take(4).Reverse()]);
        foreach (string box in new[] { "moov", "trak", "mdia", "minf", "stbl", "stsd", "avc1" })
        {
            Word(Size(box) + aperture.Length).CopyTo(file, Start(box));
        }

        int end = Start("avcC") + Size("avcC");
        File.WriteAllBytes(Folder["in.mov"], [.. file[..end], .. aperture, .. file[end..]]);
        Run(0, "in.mov", "--amount", "0", "-o", "out.mp4");
        Expect.Close(FirstFrame("out.mp4"), FirstFrame("in.mov"), 0.15);
    }
}
