package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.PLAIN;
import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.file;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.market.Chain;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headers in other languages, on several rows, with additions, beside twins and out of line with their cells. */
class HeadersTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Chinese | 到期日,期权类型,行权价(元),最新价,买价,卖价 | 2026-06-18,{C},{K},1,{bid},{ask}
            Chinese with sides | 到期日,看涨合约-买价,看涨合约-卖价,行权价,看跌合约-买价,看跌合约-卖价 | 2026年6月18日,{cb},{ca},{K},{pb},{pa}
            Japanese, puts first | 満期日,プット,,権利行使価格,コール,\\n,売気配,買気配,,売気配,買気配 | 2026/06/18,{pa},{pb},{K},{ca},{cb}
            German | Fälligkeit;Art;Basispreis;Letzter Preis;Geld (EUR);Brief (EUR) | 18.06.2026;{type};{K};1;{bid};{ask}
            French | ;;Options d'achat;;Options de vente\\nÉchéance;Prix d'exercice;Achat;Vente;Achat;Vente | 18 juin 2026;{K};{cb};{ca};{pb};{pa}
            sides over names | Expiry,Strike,Call,,Put,\\n,,Bid,Ask,Bid,Ask | 2026-06-18,{K},{cb},{ca},{pb},{pa}
            names over sides | Expiry,Strike,Bid,,Ask,\\n,,Put,Call,Put,Call | 2026-06-18,{K},{pb},{cb},{pa},{ca}
            names in two halves | Expiry,Option,Strike,Bid,Bid,Ask,Ask\\nDate,Type,Price,Size,Price,Price,Size | 2026-06-18,{C},{K},5,{bid},{ask},5
            units below | Expiry,Type,Strike,Bid,Ask\\n,,USD,USD,USD | 2026-06-18,{C},{K},{bid},{ask}
            a frame's three rows | ,,call,call,put,put\\n,,bid,ask,bid,ask\\nexpiry,strike,,,, | 2026-06-18,{K},{cb},{ca},{pb},{pa}
            the underlying's group | Option,,,,,Underlying,\\nExpiry,Type,Strike,Bid,Ask,Bid,Ask | 2026-06-18,{C},{K},{bid},{ask},1490,1491
            a known prefix | option_expiration,option_type,option_strike,last,opt_bid,opt_ask | 2026-06-18,{C},{K},1,{bid},{ask}
            a shared prefix | xq_exp,xq_cp,xq_k,xq_last,xq_bid,xq_ask | 2026-06-18,{C},{K},1,{bid},{ask}
            a side and a currency | expiry,strike_eur,Call Bid EUR,Call Ask EUR,Put Bid EUR,Put Ask EUR | 2026-06-18,{K},{cb},{ca},{pb},{pa}
            unknown words | Expiry,Type,Strike,Last,Bid Size,Composite Bid,Composite Offer,Bid Ask Spread | 2026-06-18,{C},{K},1,5,{bid},{ask},1
            paths | details.expiration_date,details.contract_type,details.strike_price,day.close,last_quote.bid,last_quote.ask,underlying_asset.price | 2026-06-18,{type},{K},1,{bid},{ask},1490
            twins in a currency | Expiry,Type,Strike,Bid_USD,Ask_USD,Bid,Ask | 2026-06-18,{C},{K},1,2,{bid},{ask}
            twins in time | maturity,maturity_date,type,strike,bid,ask | 99,2026-06-18,{C},{K},{bid},{ask}
            dates under the worse name | expiry,term,type,strike,bid,ask | 0.38,2026-06-18,{C},{K},{bid},{ask}
            volatilities beside prices | Expiry,Type,Strike,IV Bid,Bid,Ask,IV Ask | 2026-06-18,{C},{K},20,{bid},{ask},21
            types under an unknown name | Expiry,Xyz,Strike,Bid,Ask | 2026-06-18,{C},{K},{bid},{ask}
            a name too many, first | Id,Expiry,Type,Strike,Bid,Ask | 2026-06-18,{C},{K},{bid},{ask}
            a name too many, inside | Expiry,Strike,Note,Bid,Ask,Type | 2026-06-18,{K},{bid},{ask},{type}
            a name too few | Expiry,Type,Strike,Bid,Ask | 7,2026-06-18,{C},{K},{bid},{ask}
            a last column with no name | Expiry,Type,Strike,Bid,Ask, | 2026-06-18,{C},{K},{bid},{ask},x
            a dash after every row | Expiry,Type,Strike,Bid,Ask | 2026-06-18,{C},{K},{bid},{ask},-
            """)
    void isRead(String name, String header, String row) {
        Chain chain = read(header.replace("\\n", "\n") + "\n" + rows(row));

        assertIsTheMarket(chain);
        assertThat(chain.skipped()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK | 到期日,类型,行权价,买价,卖价 | 认购 | 认沽
            Shift_JIS | 満期日,種別,権利行使価格,買気配,売気配 | コール | プット
            Big5 | 到期日,買賣權,履約價,買價,賣價 | 買權 | 賣權
            windows-1252 | Fälligkeit,Art,Ausübungspreis,Geld,Brief | Kaufoption | Verkaufsoption
            """)
    void theHeadersTellTheCodePage(String charset, String header, String call, String put) {
        String body =
                rows("2026-06-18,{type},{K},{bid},{ask}").replace("call", call).replace("put", put);

        assertIsTheMarket(read((header + "\n" + body).getBytes(Charset.forName(charset))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Raportti\\nOsto,,Hinta,Myynti\\na,b,c,d,e
            Kohde,Hinta,Muutos\\nABC,1490,3\\na,b,c,d,e
            a,b,c
            a,b,c,d,e,f,g
            Ask,Bid,Last,Strike,Mid
            Raportti
            """)
    void positionsHoldUnderAnyHeader(String header) {
        String text = header.replace("\\n", "\n") + "\n" + rows("{cb},{ca},{K},{pb},{pa}");

        assertIsTheMarket(
                read(text, "columns", "callBid=#1,callAsk=#2,strike=#3,putBid=#4,putAsk=#5", "expiry", "2026-06-18"));
    }

    @Test
    void aBidAndAnAskBeatALastPriceInAnotherFile() {
        String last = "expiry,type,strike,last\n" + rows("2026-06-18,{C},{K},{bid}");

        assertIsTheMarket(read(List.of(file("a.csv", last), file("b.csv", PLAIN))));
    }

    @Test
    void aSplitCellInEveryRowIsNotTakenForAColumnWithNoName() {
        String text = "expiry,type,strike,bid,ask\n" + rows("2026-06-18,{C},{K,},{bid},{ask}");

        assertThat(refused(Code.UNREADABLE_FILE, "/file", () -> read(text))).hasMessageContaining("more cells");
    }

    @Test
    void aTotalOrADamagedSymbolCostsItsRowAlone() {
        String text = "symbol,expiry,strike,bid,ask\n" + rows("SPX260618{C}0{K}000,2026-06-18,{K},{bid},{ask}");

        assertIsTheMarket(read(text + "#REF!,2026-06-18,1700,1,2\n"));
        assertIsTheMarket(read("Expiry: 2026-06-18\nid,strike,call bid,call ask,put bid,put ask\n"
                + rows("x,{K},{cb},{ca},{pb},{pa}") + "Total,4500,228,231,199,201\n"));
    }

    @Test
    void aRefusalNamesWhatIsLacking() {
        assertThat(refused(Code.UNREADABLE_FILE, "/columns", () -> read(PLAIN.replace("ask", "xyz"))))
                .hasMessageContaining("the ask that goes with its bid");
        assertThat(refused(Code.UNREADABLE_FILE, "/columns", () -> read(PLAIN.replace("strike", "xyz"))))
                .hasMessageContaining("a strike or");
        assertThat(refused(Code.UNREADABLE_FILE, "/columns", () -> read(PLAIN.replace("put", "V"))))
                .hasMessageContaining("The type 'V'")
                .hasMessageNotContaining("parity");
    }
}
