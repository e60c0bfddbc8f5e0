package io.hgjoin.load.tabular;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.ProblemLog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;

/** Unpacks Parquet's pages in plain Java, and counts them against the limit on expansion. */
record ParquetCodecs(Input file) implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new Pages(
        file,
        codec,
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor();
          case ZSTD -> new ZstdDecompressor();
          case LZ4_RAW -> new Lz4Decompressor();
          case UNCOMPRESSED, GZIP -> null;
          default ->
              throw ProblemLog.failure(
                  file.name(),
                  0,
                  "Parquet's codec "
                      + codec
                      + " is not read. Write the file with Snappy, Zstandard, gzip or LZ4_RAW.");
        });
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("only reads");
  }

  @Override
  public void release() {}

  private record Pages(Input file, CompressionCodecName codec, @Nullable Decompressor blocks)
      implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput packed, int size) throws IOException {
      file.countUnpacked(Math.max(0, size));
      if (codec == CompressionCodecName.UNCOMPRESSED || size == 0) {
        return size == 0 ? BytesInput.empty() : packed;
      }
      byte[] page = new byte[size];
      int count;
      try (InputStream in = packed.toInputStream()) {
        if (blocks == null) {
          count = new GZIPInputStream(in).readNBytes(page, 0, size);
        } else {
          byte[] block = in.readNBytes(Math.toIntExact(packed.size()));
          count = blocks.decompress(block, 0, block.length, page, 0, size);
        }
      }
      if (count != size) {
        throw new IOException("a page is shorter than its header says");
      }
      return BytesInput.from(page);
    }

    @Override
    public void decompress(ByteBuffer packed, int packedSize, ByteBuffer page, int size) {
      throw new UnsupportedOperationException("pages lie on the heap");
    }

    @Override
    public void release() {}
  }
}
